import { showView } from '../data/navigation';
import { createStore } from '../data/store';

type Panel = 'templates' | 'slots' | 'folders' | 'columns';

export interface PanelProps {
  channelId: string;
}

export const currentPanel = createStore<Panel>('templates');

export function showPanel(panel: Panel): void {
  currentPanel.set(panel);
  showView('series');
}
