import path from 'node:path';
import { root } from './paths.js';

const COMMON = 'common/';

/** main/, from the bottom up. A folder may import the rows before its own, and not its neighbour. */
const MAIN_LAYERS = [
  ['support'],
  ['storage'],
  ['oauth'],
  ['accounts'],
  ['youtube'],
  ['media'],
  ['sheets'],
  ['uploads', 'library'],
  ['series'],
  ['engine'],
  ['desktop', 'cli'],
];

const mainBelow = (folder) => {
  const row = MAIN_LAYERS.findIndex((folders) => folders.includes(folder));
  return MAIN_LAYERS.slice(0, row).flatMap((folders) => folders.map((name) => `main/${name}/`));
};

/** What each part may import besides itself. The first entry that a file's path starts with applies. */
const MAY_IMPORT = [
  ['main/index.ts', ['main/', COMMON]],
  ['main/engine/demo.ts', [...mainBelow('engine'), COMMON, 'emulator/']],
  ...MAIN_LAYERS.flat().map((folder) => [`main/${folder}/`, [...mainBelow(folder), COMMON]]),
  [COMMON, []],
  ['preload/', [COMMON]],
  ['renderer/', [COMMON]],
  ['emulator/', []],
];

const ELECTRON = /^electron(-store|-updater)?(\/|$)/;
const usesElectron = (file) => /^(main\/desktop\/|main\/index\.ts|preload\/)/.test(file);

/** Why `file`, a path from the project's root, may not import `specifier`; undefined if it may. */
export function crossedLine(file, specifier) {
  if (ELECTRON.test(specifier) && !usesElectron(file)) {
    return `Only main/desktop/, main/index.ts and the preload may import ${specifier}.`;
  }
  if (!specifier.startsWith('.')) return undefined;

  const entry = MAY_IMPORT.find(([part]) => file.startsWith(part));
  if (!entry) return `${file} is in no layer. Move it, or add its folder to scripts/lib/import-lines.js.`;
  const allowed = entry.flat();
  const target = `${path.posix.join(path.posix.dirname(file), specifier)}/`;
  if (allowed.some((part) => target.startsWith(part))) return undefined;
  return `${entry[0]} may import only from ${allowed.join(', ')}`;
}

/** An ESLint rule. Unlike no-restricted-imports, it resolves relative paths and sees `import()`. */
export const importLines = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = path.relative(root, context.filename).replaceAll(path.sep, '/');
    const check = ({ source }) => {
      const message = typeof source?.value === 'string' && crossedLine(file, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
