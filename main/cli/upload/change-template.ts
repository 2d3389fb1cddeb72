import { basename, dirname } from 'node:path';
import { isMoreVisible, KEPT_PRIVATE } from '../../../common/publishing';
import type { Services } from '../../engine/services';
import { lacksAFile } from '../../series/folders/stranded';
import { isIn } from '../../uploads/job';
import type { Output } from '../output/output';
import { enqueue } from './enqueue';
import { byVideo } from './findings';
import { planUploads, type Item } from './plan';

/** For a `watch` that is run again with another template: plans afresh the uploads that it would go on with. */
export async function changeTemplate(
  { uploads, series: { intake, slots } }: Pick<Services, 'uploads' | 'series'>,
  { channelId, path, templateId }: { channelId: string; path: string; templateId: string | undefined },
  output: Output,
): Promise<void> {
  const arrivals = uploads.jobs
    .unfinished()
    .filter((job) => job.channelId === channelId && dirname(job.file.path) === path)
    .filter((job) => !isIn(job, 'done', 'rejected', 'cancelled', 'failed') || lacksAFile(job))
    .map(({ file }) => ({ file }));
  // With duplicates allowed, each file stands for its own job alone.
  const request = { channelId, flags: { templateId }, allowDuplicates: true };
  const items: Item[] = [];
  for (const item of await planUploads({ intake, slots, uploads }, arrivals, request)) {
    const { unfinished, planned, findings } = item;
    if (!unfinished) continue;
    output.note(...byVideo([{ path: planned.file.path, findings }]).map(({ message }) => message));
    // The upload may have been begun by hand, with flags that kept it hidden on purpose.
    const showsMore = isMoreVisible(unfinished.metadata, planned.metadata);
    if (!showsMore && findings.every(({ weight }) => weight !== 'fault')) items.push(item);
    else {
      uploads.edits.apply([{ id: unfinished.id, metadata: KEPT_PRIVATE }]);
      const why = showsMore ? 'would show it to more people, or sooner' : 'does not fit it';
      output.note(
        `${basename(planned.file.path)}: the new template ${why}. It keeps its details, and stays private. To publish it, run "upreel-cli upload" with the file and --template before it is finished, or use YouTube Studio.`,
      );
    }
  }
  await enqueue({ intake, uploads }, items, request);
}
