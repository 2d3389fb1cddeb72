// YouTube may accept a write and store something else, such as private for a channel that may not publish.
import type { Upload } from '../../common/contract/uploads';
import { differences, fieldsOf, nameFields, pick, type Changes } from '../../common/fields';
import { formatDateTime } from '../../common/format';
import { detailsOf, type Video } from '../youtube/video-resource';
import type { Arrived } from './job';

/** What an insert's reply is sure to hold. It leaves out some labels, and fills in languages of its own. */
export const ECHOED_BY_INSERT = [
  'privacyStatus',
  'publishAt',
  'title',
  'description',
  'tags',
  'categoryId',
  'license',
  'embeddable',
  'publicStatsViewable',
] as const;

/** What is `known` to differ, after a write of `asked` was answered with `reply`. */
export function compareWithReply(
  known: Changes | undefined,
  asked: Changes,
  reply: Video,
): Changes | undefined {
  const stored = detailsOf(reply);
  const untouched = fieldsOf(known ?? {}).filter((field) => !(field in asked));
  const instead = { ...pick(known ?? {}, untouched), ...pick(stored, differences(asked, stored)) };
  return fieldsOf(instead).length > 0 ? instead : undefined;
}

export function describeStoredInstead({ storedInstead: details, video }: Arrived): Upload['storedInstead'] {
  if (!details) return undefined;
  const { privacyStatus, publishAt, ...others } = details;
  const fields = fieldsOf(others);
  const aboutPublishing = video.changedInStudio
    ? [
        'Its visibility or time was changed in YouTube Studio or the Library meanwhile, and Upreel left it that way.',
      ]
    : [
        privacyStatus !== undefined &&
          `YouTube made this video ${privacyStatus}, which is not what was asked.`,
        publishAt === null && 'YouTube did not keep the schedule.',
        typeof publishAt === 'string' && `YouTube scheduled it for ${formatDateTime(publishAt)} instead.`,
      ];
  const messages = [
    ...aboutPublishing,
    fields.length > 0 && `YouTube did not store the ${nameFields(fields)} as given.`,
  ];
  return { details, messages: messages.filter((message) => message !== false) };
}
