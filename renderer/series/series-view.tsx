import './series.css';
import { FileDown, FilePlus, FileSpreadsheet, FileUp } from 'lucide-preact';
import { useActiveAccount } from '../data/app-state';
import { api, run } from '../data/bridge';
import { useStore } from '../data/store';
import { showToast } from '../data/toast-store';
import { Button } from '../ui/button';
import { Segmented } from '../ui/fields';
import { Toolbar, View } from '../ui/layout';
import { MenuButton } from '../ui/menu-button';
import { exportSeries, importSeries } from './series-file';
import { ColumnsPanel } from './columns-panel';
import { FoldersPanel } from './folders-panel';
import { currentPanel } from './panels';
import { SlotsPanel } from './slots-panel';
import { TemplatesPanel } from './templates-panel';

const PANELS = { templates: TemplatesPanel, slots: SlotsPanel, folders: FoldersPanel, columns: ColumnsPanel };
const CHOICES = [
  { value: 'templates', label: 'Templates' },
  { value: 'slots', label: 'Publish slots' },
  { value: 'folders', label: 'Watched folders' },
  { value: 'columns', label: 'Sheet columns' },
] as const;

async function saveBlankSheet() {
  const saved = await run(api.imports.saveBlank());
  if (saved.ok && saved.value) showToast('Saved. Fill in a row for each video, then drop the sheet here.');
}

export function SeriesView() {
  const account = useActiveAccount();
  const panel = useStore(currentPanel);
  if (!account) return null;
  const Panel = PANELS[panel];
  const { channelId } = account;
  const actions = (
    <>
      <MenuButton
        label="More"
        items={[
          { label: 'Save a blank sheet…', icon: FilePlus, action: () => void saveBlankSheet() },
          { label: 'Export templates and slots…', icon: FileUp, action: () => void exportSeries(channelId) },
          {
            label: 'Import templates and slots…',
            icon: FileDown,
            action: () => void importSeries(channelId),
          },
        ]}
      />
      <Button icon={FileSpreadsheet} onClick={() => void run(api.files.choose({ kind: 'batch' }))}>
        Open a batch file…
      </Button>
    </>
  );
  return (
    <View title="Series" subtitle={<bdi>{account.title}</bdi>} actions={actions}>
      <Toolbar>
        <Segmented
          label="Show"
          hideLabel
          options={CHOICES}
          value={panel}
          onChange={(chosen) => currentPanel.set(chosen)}
        />
      </Toolbar>
      <div class="fill series">
        <Panel key={channelId} channelId={channelId} />
      </div>
    </View>
  );
}
