import type { Problem } from '../../../common/contract/errors';
import type { Clock } from '../../support/clock';
import type { Log } from '../../support/log';
import type { Uploads } from '../../uploads/uploads';
import type { Intake } from '../intake/intake';
import type { Templates } from '../templates/templates';
import { startIntended } from './auto-upload';
import type { Folders } from './folders';
import { makeDrafts } from './take';
import { Watcher } from './watcher';

interface Needs extends Pick<Uploads, 'jobs' | 'drafts' | 'queue' | 'checks'> {
  folders: Folders;
  templates: Templates;
  intake: Intake;
  report: (problem: Problem) => void;
  clock: Clock;
  log: Log;
}

/** Puts together the routine that looks at the watched folders. */
export const watchFolders = (needs: Needs): Watcher =>
  new Watcher({
    ...needs,
    makeDrafts: (...args) => makeDrafts(needs, ...args),
    startIntended: (folder) => startIntended(needs, folder),
  });
