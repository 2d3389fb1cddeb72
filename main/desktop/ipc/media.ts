import { MARKER_EXTENSIONS } from '../../../common/chapters';
import type { Handlers } from '../../../common/contract';
import { Frames } from '../../media/frames';
import type { HandlerContext } from './context';

export function mediaHandlers({
  services: { uploads, dataDir },
  dialogs,
}: HandlerContext): Handlers['media'] {
  const { inspections, checks, edits, jobs } = uploads;
  const frames = new Frames(dataDir, () => jobs.all().flatMap(({ thumbnailPath }) => thumbnailPath ?? []));
  void frames.sweep();
  jobs.changed.on((_ids, cameOrWent) => {
    if (cameOrWent) void frames.sweep();
  });

  return {
    async check({ ids, channelId }) {
      const results = [];
      for (const id of ids) results.push({ id, checks: await checks.of(id, channelId) });
      return results;
    },
    useFrame: ({ id, seconds, jpeg }) =>
      frames.save(Buffer.from(jpeg, 'base64'), seconds, (path) => edits.setThumbnail([id], path)),
    async chooseMarkers({ id }) {
      const path = await dialogs.chooseFile('Choose a marker file', {
        name: 'Markers',
        extensions: MARKER_EXTENSIONS,
      });
      if (path !== undefined) await inspections.setMarkerFile(id, path);
    },
    setMarkers: ({ id, fileName, contents }) =>
      inspections.setMarkers(id, fileName, Buffer.from(contents, 'base64')),
  };
}
