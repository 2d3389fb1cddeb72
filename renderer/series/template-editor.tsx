import { useState } from 'preact/hooks';
import type { Metadata } from '../../common/contract/metadata';
import type { Template, TemplateSettings } from '../../common/contract/series';
import { DEFAULT_METADATA } from '../../common/rules';
import { api } from '../data/bridge';
import { mayDiscardEdits, useUnsavedEdits } from '../data/unsaved-edits';
import { useAction } from '../data/use-action';
import { useAnswer } from '../data/use-answer';
import { DetailsForm } from '../details/details-form';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { Checkbox, TextField, ValueField } from '../ui/fields';
import { PreviewPane } from './template-preview';

function settingsOf(template: Template | undefined, isFirst: boolean): TemplateSettings {
  if (template) {
    const { id: _id, channelId: _channelId, thumbnail: _thumbnail, ...settings } = template;
    return settings;
  }
  const { publishAt: _, ...metadata } = { ...DEFAULT_METADATA, title: '{filename}' };
  return {
    name: '',
    metadata,
    useSlots: false,
    isDefault: isFirst,
    filePattern: '',
    folderPattern: '',
    nextEpisode: 1,
  };
}

interface TemplateEditorProps {
  channelId: string;
  /** Left out for a new one. */
  template?: Template;
  isFirst: boolean;
  onClose: () => void;
}

export function TemplateEditor({ channelId, template, isFirst, onClose }: TemplateEditorProps) {
  const [initial] = useState(() => settingsOf(template, isFirst));
  const [settings, setSettings] = useState(initial);
  const [nameError, setNameError] = useState<string>();
  const [submitted, setSubmitted] = useState<TemplateSettings>();
  const { busy, problem, perform } = useAction();
  const { name, ...unnamed } = settings;
  const { metadata, nextEpisode } = settings;
  const previewed = useAnswer(() => api.templates.preview({ changes: unnamed }), [settings], 'templates');
  const preview = previewed.value;
  const problems = preview?.problems ?? [];

  const change = (changes: Partial<TemplateSettings>) => setSettings((now) => ({ ...now, ...changes }));
  const edit = ({ publishAt: _, ...changes }: Partial<Metadata>) =>
    setSettings((now) => ({ ...now, metadata: { ...now.metadata, ...changes } }));
  const save = async () => {
    setSubmitted(settings);
    setNameError(name.trim() ? undefined : 'Give the template a name.');
    if (!name.trim()) return;
    // A watched folder may have counted on meanwhile, so the counter is sent only if it was changed here.
    const changes = {
      ...settings,
      nextEpisode: nextEpisode === initial.nextEpisode ? undefined : nextEpisode,
    };
    if ((await perform(api.templates.save({ channelId, id: template?.id, changes }))).ok) onClose();
  };
  useUnsavedEdits(settings !== initial);
  const close = async () => {
    if (await mayDiscardEdits()) onClose();
  };
  const footer = (
    <>
      <p class="grow error-text small-text selectable" role="alert">
        {submitted === settings && (nameError ?? problem?.message)}
      </p>
      <Button onClick={() => void close()}>Cancel</Button>
      <Button variant="primary" type="submit" busy={busy}>
        Save
      </Button>
    </>
  );

  return (
    <Dialog
      title={template ? 'Edit template' : 'New template'}
      size="large"
      onClose={() => void close()}
      onSubmit={() => void save()}
      footer={footer}
    >
      <div class="template-editor">
        <div class="stack">
          <div class="columns">
            <TextField
              label="Template name"
              value={name}
              onChange={(typed) => change({ name: typed })}
              autofocus
            />
            <ValueField
              label="Next episode"
              type="number"
              value={String(nextEpisode)}
              onChange={(typed) => /^\d{1,6}$/.test(typed) && change({ nextEpisode: Number(typed) })}
            />
          </div>
          <Checkbox
            label="Take the next free publish slot"
            hint="Private until its slot, then public, whatever the visibility below."
            checked={settings.useSlots}
            onChange={(useSlots) => change({ useSlots })}
          />
          <DetailsForm
            value={{ ...metadata, publishAt: null }}
            problems={problems}
            onChange={edit}
            canSchedule={false}
            upload={{ channelId }}
          />
          <h3>Which videos take it</h3>
          <div class="columns">
            <TextField
              label="Files named"
              placeholder="vlog-*"
              hint="* stands for any text."
              value={settings.filePattern}
              onChange={(filePattern) => change({ filePattern })}
            />
            <TextField
              label="In a folder named"
              placeholder="Season *"
              value={settings.folderPattern}
              onChange={(folderPattern) => change({ folderPattern })}
            />
          </div>
          <Checkbox
            label="Default: for videos that match no other template"
            checked={settings.isDefault}
            onChange={(isDefault) => change({ isDefault })}
          />
        </div>
        <PreviewPane preview={preview} />
      </div>
    </Dialog>
  );
}
