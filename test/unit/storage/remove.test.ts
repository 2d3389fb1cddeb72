import { existsSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { removeSync } from '../../../main/storage/atomic';
import { scratchFolder } from '../../support/files';

test('a folder is deleted with all that is in it, but not what a link in it leads to', ({
  onTestFinished,
}) => {
  const files = scratchFolder();
  onTestFinished(files.remove);
  const kept = files.write('videos/talk.mp4', 'kept');
  files.write('данные/速/cache.json', {});
  symlinkSync(files.path('videos'), files.path('данные/link'), 'junction');

  removeSync(files.path('данные'));
  removeSync(files.path('never there'));
  expect([existsSync(files.path('данные')), existsSync(kept)]).toEqual([false, true]);
});
