import './media.css';
import { useEffect } from 'preact/hooks';
import type { Check } from '../../common/contract/media';
import type { Upload } from '../../common/contract/uploads';
import { formatCount, plural } from '../../common/format';
import { api, run } from '../data/bridge';
import { ask } from '../data/questions';
import { Badge, Banner, TONE_ICONS } from '../ui/feedback';

const NAMES: Record<Check['code'], string> = {
  not_video: 'Not a video',
  truncated: 'Cut short',
  unread: 'Not checked',
  too_long: 'Too long',
  no_audio: 'No sound',
  chapters: 'Check chapters',
};
const MOST_LISTED = 20;

/** The gravest check in a word or two, for a draft's row. */
export function CheckMark({ upload: { checks, state } }: { upload: Upload }) {
  const [check] = checks;
  if (!check || state !== 'draft') return null;
  return (
    <span class="media-mark" title={checks.map(({ message }) => message).join('\n')}>
      <Badge tone={check.severity} icon={TONE_ICONS[check.severity]}>
        {NAMES[check.code]}
      </Badge>
    </span>
  );
}

/** What is wrong with the file. Chapters have their own place, by the description. */
export function CheckBanners({ upload: { id, checks } }: { upload: Upload }) {
  // An export may have finished, or a marker file been saved, while the user was in another program.
  useEffect(() => {
    const lookAgain = () => void api.media.check({ ids: [id] });
    lookAgain();
    window.addEventListener('focus', lookAgain);
    return () => window.removeEventListener('focus', lookAgain);
  }, [id]);
  return (
    <>
      {checks
        .filter(({ code }) => code !== 'chapters')
        .map(({ code, severity, message }) => (
          <Banner key={code} tone={severity}>
            {message}
          </Banner>
        ))}
    </>
  );
}

/** Waits until the files are read, and asks about those with an error. Resolves to the ids to upload. */
export async function confirmChecks(drafts: readonly Upload[], channelId: string): Promise<string[]> {
  const ids = drafts.map(({ id }) => id);
  const checked = await run(api.media.check({ ids, channelId }));
  if (!checked.ok) return [];
  const errorsOf = new Map(
    checked.value.map(({ id, checks }) => [id, checks.filter(({ severity }) => severity === 'error')]),
  );
  const faulty = drafts.filter(({ id }) => errorsOf.get(id)?.length);
  if (faulty.length === 0) return ids;

  const sound = ids.filter((id) => !errorsOf.get(id)?.length);
  const skip = {
    value: sound,
    label: faulty.length === 1 ? 'Skip it' : 'Skip those',
    variant: 'primary',
    isDefault: true,
  } as const;
  const answer = await ask({
    title: `${plural(faulty.length, 'file has', 'files have')} a problem`,
    body: (
      <div class="stack tight">
        <ul class="media-faults">
          {faulty.slice(0, MOST_LISTED).map(({ id, fileName }) => (
            <li key={id}>
              <strong>
                <bdi>{fileName}</bdi>
              </strong>
              {errorsOf.get(id)?.map(({ code, message }) => (
                <p key={code}>{message}</p>
              ))}
            </li>
          ))}
          {faulty.length > MOST_LISTED && <li>And {formatCount(faulty.length - MOST_LISTED)} more.</li>}
        </ul>
        {sound.length > 0 && (
          <p class="muted">
            If you skip, {plural(sound.length, 'other video is', 'other videos are')} still uploaded.
          </p>
        )}
      </div>
    ),
    answers: [{ value: ids, label: 'Upload anyway' }, ...(sound.length > 0 ? [skip] : [])],
  });
  return answer ?? [];
}
