import { FolderOutput, FolderPlus, FolderSync, Trash2 } from 'lucide-preact';
import type { FolderSettings, Template, WatchedFolder } from '../../common/contract/series';
import { plural } from '../../common/format';
import { api, run } from '../data/bridge';
import { useAnswer } from '../data/use-answer';
import { UploadNotice } from '../details/upload-notice';
import { Button, IconButton } from '../ui/button';
import { confirm } from '../ui/confirm';
import { Badge, EmptyState } from '../ui/feedback';
import { SelectField } from '../ui/fields';
import { Loaded } from '../ui/loaded';
import { ProblemBanner } from '../ui/remedy';
import { ShortList } from '../ui/short-list';
import type { PanelProps } from './panels';
import { useKeptFocus } from './use-kept-focus';
import { useTemplates } from './use-templates';

const ACTIONS = [
  { value: 'draft', label: 'Wait as drafts' },
  { value: 'upload', label: 'Upload without asking' },
] as const;

const nameOf = (path: string) => path.split(/[\\/]/).findLast(Boolean) ?? path;

async function addFolder(channelId: string) {
  const added = await run(api.folders.add({ channelId }));
  if (!added.ok || !added.value?.existingVideos) return;
  const wanted = await confirm({
    title: `This folder already has ${plural(added.value.existingVideos, 'video')}`,
    body: 'Upreel can make drafts of what is there, or take only the videos that arrive from now on.',
    confirmLabel: 'Make drafts',
    cancelLabel: 'Only new videos',
  });
  if (wanted) await run(api.folders.takeExisting({ id: added.value.id }));
}

function describeOutcome(template: Template | undefined): string {
  if (!template)
    return 'with the details and visibility of the template that matches it, or as private if none does';
  const visibility = template.useSlots
    ? 'scheduled for the next free slot'
    : `as ${template.metadata.privacyStatus}`;
  return `with the details of “${template.name}”, ${visibility}`;
}

function Destination({ folder: { id, path, moveTo } }: { folder: WatchedFolder }) {
  const choose = () => void run(api.folders.chooseDestination({ id }));
  const name = nameOf(path);
  if (moveTo === undefined) {
    return (
      <div class="row">
        <p class="grow muted">Uploaded videos stay in this folder.</p>
        <Button
          small
          icon={FolderOutput}
          aria-label={`Move them afterwards, out of ${name}`}
          onClick={choose}
        >
          Move them afterwards…
        </Button>
      </div>
    );
  }
  return (
    <div class="row">
      <div class="grow">
        <p class="truncate" title={moveTo}>
          Uploaded videos move to “<bdi>{nameOf(moveTo)}</bdi>”
        </p>
        <p class="muted small-text">With the files beside them, once YouTube has processed them.</p>
      </div>
      <Button small aria-label={`Change where videos from ${name} move`} onClick={choose}>
        Change…
      </Button>
      <Button
        small
        aria-label={`Stop moving videos from ${name}`}
        onClick={() => void run(api.folders.removeDestination({ id }))}
      >
        Stop moving
      </Button>
    </div>
  );
}

function FolderCard({ folder, templates }: { folder: WatchedFolder; templates: Template[] }) {
  const { id, path, arriving, problem, held = [] } = folder;
  const name = nameOf(path);
  const update = async (changes: Partial<FolderSettings>) => {
    const { templateId, autoUpload } = { ...folder, ...changes };
    const body = (
      <>
        <p>
          Each new video in <bdi>{name}</bdi> goes to YouTube{' '}
          {describeOutcome(templates.find((template) => template.id === templateId))}. A details file beside a
          video can change that.
        </p>
        <UploadNotice />
      </>
    );
    if (autoUpload && !(await confirm({ title: 'Upload without asking?', body, confirmLabel: 'Upload' })))
      return;
    await run(api.folders.update({ id, changes }));
  };
  return (
    <li class="card stack">
      <div class="row">
        <div class="grow">
          <h2 class="truncate" dir="auto">
            {name}
          </h2>
          <p class="truncate muted small-text" title={path}>
            {path}
          </p>
        </div>
        {!problem && (
          <Badge tone={arriving.length > 0 ? 'info' : 'success'}>
            {arriving.length > 0 ? `${plural(arriving.length, 'video')} arriving` : 'Watching'}
          </Badge>
        )}
        <IconButton
          icon={Trash2}
          label={`Stop watching ${name}`}
          onClick={() => void run(api.folders.remove({ id }))}
        />
      </div>
      {problem && <ProblemBanner problem={problem} />}
      {held.length > 0 && (
        <div>
          <h3>{plural(held.length, 'video')} not uploaded</h3>
          <ShortList items={held.map((video) => `${video.name}: ${video.reason}`)} />
        </div>
      )}
      <div class="columns">
        <SelectField
          label="Template"
          options={[
            { value: '', label: 'Whichever matches' },
            ...templates.map((template) => ({ value: template.id, label: template.name })),
          ]}
          value={folder.templateId ?? ''}
          onChange={(chosen) => void update({ templateId: chosen || null })}
        />
        <SelectField
          label="New videos"
          options={ACTIONS}
          value={folder.autoUpload ? 'upload' : 'draft'}
          onChange={(action) => void update({ autoUpload: action === 'upload' })}
        />
      </div>
      <Destination folder={folder} />
    </li>
  );
}

export function FoldersPanel({ channelId }: PanelProps) {
  const answer = useAnswer(() => api.folders.list({ channelId }), [channelId], 'folders');
  const templates = useTemplates(channelId);
  const buttonId = useKeptFocus(answer.value?.length);
  const addButton = (
    <Button id={buttonId} variant="primary" icon={FolderPlus} onClick={() => void addFolder(channelId)}>
      Watch a folder…
    </Button>
  );
  return (
    <Loaded answer={answer}>
      {(folders) =>
        folders.length === 0 ? (
          <EmptyState icon={FolderSync} title="Export, and it is here" actions={addButton}>
            Choose the folder you export to. Each new video becomes a draft once it is fully written, even if
            it arrived while Upreel was closed.
          </EmptyState>
        ) : (
          <div class="stack series-column">
            <div class="row">
              <p class="grow muted">A new video is taken once, when it has stopped being written.</p>
              {addButton}
            </div>
            <ul class="stack tight">
              {folders.map((folder) => (
                <FolderCard key={folder.id} folder={folder} templates={templates.value ?? []} />
              ))}
            </ul>
          </div>
        )
      }
    </Loaded>
  );
}
