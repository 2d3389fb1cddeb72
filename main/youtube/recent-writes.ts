// A read can show a video as it was before our own last write. The write's reply is current, so it is kept.
import * as z from 'zod';
import { FIELDS } from '../../common/field-table';
import { differences, fieldsOf, pick, VIDEO_FIELDS, type Changes, type Field } from '../../common/fields';
import { storedChangesSchema } from '../storage/schemas';
import { MINUTE } from '../support/clock';
import type { ChannelApi } from './api';
import { detailsOf, withDetails, type Video } from './video-resource';

/** For this long, a value from before a write is taken for lag. After that, someone has put it back. */
export const READ_LAG = 5 * MINUTE;
/** The same, once a read has shown the write: another of YouTube's servers may still be behind. */
const READ_LAG_ONCE_SHOWN = 2 * MINUTE;

const writesSchema = z.object({
  at: z.number(),
  /** What YouTube's replies said. */
  stored: storedChangesSchema,
  /** What a lagging read could show instead. */
  earlier: z.array(storedChangesSchema),
  /** What went out since the last reply, and may or may not have been stored. */
  unanswered: z.array(storedChangesSchema),
  shown: z.boolean(),
});

const NONE = { stored: {}, earlier: [], unanswered: [] };
const VISIBILITY: Field[] = ['privacyStatus', 'publishAt'];

/**
 * A lagging read shows a whole part as it was, so one that also has something new is someone's change.
 * Visibility and schedule count as one, since a schedule that has run ends with no time, just as the video
 * began. The label is not in the answer at all.
 */
function readTogetherWith(field: Field): Field[] {
  if (VISIBILITY.includes(field)) return VISIBILITY;
  if (field === 'containsSyntheticMedia') return [field];
  const apart = [...VISIBILITY, 'containsSyntheticMedia'];
  return VIDEO_FIELDS.filter((other) => FIELDS[other].part === FIELDS[field].part && !apart.includes(other));
}

const writesTo = (api: ChannelApi, videoId: string) => api.recall(`writes ${videoId}`, writesSchema);

/** Call it before the request goes, with the fields that it carries. Returns what to call at its end. */
export function beginWrite(api: ChannelApi, videoId: string, before: Changes, asked: Changes) {
  const writes = writesTo(api, videoId);
  const { stored, earlier, unanswered } = writes.get() ?? NONE;
  const keep = (known: Omit<z.infer<typeof writesSchema>, 'at' | 'shown'>) => {
    const at = api.clock.now();
    writes.set({ ...known, at, shown: false }, at + READ_LAG);
  };
  keep({ stored, earlier, unanswered: distinct([...unanswered, asked]) });
  return {
    refused: () => keep({ stored, earlier, unanswered }),
    answered(reply: Changes) {
      // A write that got no answer is settled only by one that carried the same fields.
      const open = unanswered.map((each) =>
        pick(
          each,
          fieldsOf(each).filter((field) => !(field in reply)),
        ),
      );
      keep({
        stored: { ...stored, ...reply },
        earlier: distinct([...earlier, stored, before, ...unanswered]),
        unanswered: distinct(open),
      });
    },
  };
}

const distinct = (list: Changes[]): Changes[] =>
  [...new Map(list.map((each) => [JSON.stringify(each), each])).values()].filter(
    (each) => fieldsOf(each).length > 0,
  );

/** Puts our own values in place of those from before them. Any other value is someone's change, and stays. */
export function withRecentWrites(api: ChannelApi, video: Video): Video {
  const writes = writesTo(api, video.id);
  const known = writes.get();
  if (!known) return video;
  const { at, stored, earlier, unanswered, shown } = known;
  const read = detailsOf(video);

  const shows = (state: Changes, fields: Field[]) =>
    fields.every((field) => field in state) && differences(pick(state, fields), read).length === 0;
  const lagging = differences(stored, read).filter((field) =>
    earlier.some((state) => shows(state, readTogetherWith(field))),
  );
  const inDoubt = [...lagging, ...unanswered.flatMap((asked) => differences(asked, read))];
  if (inDoubt.length > 0) return { ...withDetails(video, pick(stored, lagging)), unconfirmed: true, inDoubt };
  if (!shown) writes.set({ ...known, shown: true }, at + READ_LAG_ONCE_SHOWN);
  return video;
}
