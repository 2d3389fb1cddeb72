import fs from 'node:fs/promises';
import path from 'node:path';
import * as esbuild from 'esbuild';
import { thirdPartyLicences } from './licences.js';
import { manifest, root } from './paths.js';
import { SetupError } from './process.js';

// The oldest runtime that the app runs on is Electron 25.
const NODE = 'node18.15';
const CHROMIUM = 'chrome114';

const WEBASSEMBLY = [
  'mediainfo.js/dist/MediaInfoModule.wasm',
  '@silvia-odwyer/photon-node/photon_rs_bg.wasm',
];

const baseOptions = (minify) => ({
  absWorkingDir: root,
  bundle: true,
  minify,
  logLevel: 'warning',
  // Its ES modules need import.meta.url.
  alias: { 'mediainfo.js': './node_modules/mediainfo.js/dist/cjs/index.cjs' },
});

/**
 * Bundles main so that whatever it reaches only through `import()` is a file of its own, unread at start.
 * esbuild splits ES modules alone and Electron 25 loads CommonJS alone, so each piece is then converted.
 */
export async function bundleMain(options) {
  const { outputFiles, metafile } = await esbuild.build({
    // Libraries name their errors after their classes, and stacks in the log stay readable.
    keepNames: true,
    ...options,
    platform: 'node',
    target: NODE,
    format: 'esm',
    splitting: true,
    // Beside main.cjs, so that __dirname is the same everywhere.
    chunkNames: '[name]-[hash]',
    outExtension: { '.js': '.cjs' },
    external: ['electron', '@napi-rs/keyring'],
    loader: { '.webm': 'binary' },
    metafile: true,
    write: false,
  });

  const wrapsCommonJs = (file) => {
    const key = path.relative(options.absWorkingDir, file.path).replaceAll(path.sep, '/');
    return metafile.inputs[metafile.outputs[key].entryPoint]?.format === 'cjs';
  };
  await fs.mkdir(options.outdir, { recursive: true });
  await Promise.all(
    outputFiles.map(async (file) => {
      const { code } = await esbuild.transform(file.text, {
        platform: 'node',
        target: NODE,
        format: 'cjs',
        supported: { 'dynamic-import': false },
        minifyWhitespace: options.minify || options.minifyWhitespace,
        banner: '"use strict";',
        // A split-off CommonJS library is given a default export alone; this restores its named ones.
        footer: wrapsCommonJs(file) ? 'module.exports = module.exports.default;' : '',
      });
      await fs.writeFile(file.path, code);
    }),
  );
  return { metafile };
}

/** The thread that reads videos and pictures, with its WebAssembly. Main looks for them beside itself. */
async function bundleMediaWorker(options, outdir) {
  const result = await esbuild.build({
    ...options,
    entryPoints: ['main/media/worker.ts'],
    outfile: path.join(outdir, 'media-worker.cjs'),
    platform: 'node',
    target: NODE,
    format: 'cjs',
    metafile: true,
  });
  for (const file of WEBASSEMBLY)
    await fs.copyFile(path.join(root, 'node_modules', file), path.join(outdir, path.basename(file)));
  return result;
}

/**
 * conf loads these for its schemas, migrations and default folder. Upreel has its own, so they would only slow
 * each write, and env-paths throws for a user with no home.
 */
const leanConf = {
  name: 'lean-conf',
  setup(build) {
    build.onResolve({ filter: /^(ajv|ajv-formats|semver|env-paths)(\/|$)/ }, ({ path: name, importer }) =>
      /node_modules[\\/]conf[\\/]/.test(importer) ? { path: name, namespace: 'unused' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

/** Waits for every part of a build, then lists the licences of what went into them. */
async function finish(parts, outdir) {
  const results = await Promise.allSettled(parts);
  const failure = results.find((result) => result.status === 'rejected')?.reason;
  // esbuild has already printed its own errors.
  if (failure) throw failure.errors ? new SetupError('The build failed.') : failure;

  const metafiles = results.flatMap((result) => result.value?.metafile ?? []);
  await fs.writeFile(path.join(outdir, 'third-party-licences.txt'), thirdPartyLicences(metafiles));
}

/** The exports of a source file that needs no Electron, for the build's own use. */
async function importSource(options, file) {
  const { outputFiles } = await esbuild.build({
    ...options,
    entryPoints: [file],
    platform: 'node',
    format: 'esm',
    write: false,
  });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

/** The help text as a plain file, for launchers that answer without starting Electron. */
async function writeUsage(options, dist) {
  const { USAGE } = await importSource(options, 'main/desktop/arguments.ts');
  await fs.writeFile(path.join(dist, 'usage.txt'), `${USAGE.trimEnd()}\n`);
}

/** The preload gets the contract's call names and not its schemas, which keeps it tiny. */
async function bundlePreload(options, browser, dist) {
  const { contract } = await importSource(options, 'common/contract/index.ts');
  const names = Object.entries(contract).map(([group, calls]) => [group, Object.keys(calls)]);
  return esbuild.build({
    ...browser,
    entryPoints: ['preload/index.ts'],
    outfile: path.join(dist, 'preload.cjs'),
    format: 'cjs',
    external: ['electron'],
    define: { CALL_NAMES: JSON.stringify(names) },
  });
}

async function copyStaticFiles(dist) {
  const copy = (from, to = from) => fs.cp(path.join(root, from), path.join(dist, to));
  await copy('renderer/index.html');
  // Decoding the full-size icon would slow the start.
  await copy('assets/icons/256x256.png', 'assets/icon.png');
  for (const name of await fs.readdir(path.join(root, 'assets'))) {
    if (/^tray.*\.png$/.test(name)) await copy(`assets/${name}`);
  }
}

async function writeManifest(appDir) {
  const fields = [
    'name',
    'productName',
    'desktopName',
    'version',
    'description',
    'author',
    'license',
    'main',
  ];
  await fs.writeFile(path.join(appDir, 'package.json'), `${JSON.stringify(manifest, fields, 2)}\n`);
}

/** Builds the app into `appDir`/dist, and makes `appDir` a folder that Electron can start. */
export async function buildApp(appDir, { minify = true } = {}) {
  const dist = path.join(appDir, 'dist');
  await fs.mkdir(dist, { recursive: true });
  // The command line is built apart, and may be running.
  for (const name of await fs.readdir(dist))
    if (name !== 'cli') await fs.rm(path.join(dist, name), { recursive: true, force: true });
  const options = baseOptions(minify);
  const browser = { ...options, target: CHROMIUM, sourcemap: minify ? false : 'inline', metafile: true };

  const parts = [
    bundleMain({ ...options, entryPoints: { main: 'main/index.ts' }, outdir: dist }),
    bundleMediaWorker(options, dist),
    bundlePreload(options, browser, dist),
    esbuild.build({ ...browser, entryPoints: ['renderer/index.tsx'], outdir: path.join(dist, 'renderer') }),
    writeUsage(options, dist),
    copyStaticFiles(dist),
    appDir === root ? undefined : writeManifest(appDir),
  ];
  await finish(parts, dist);
}

/**
 * Builds the command line into `outdir`, and returns the file to run. Another process may be running it
 * or building it meanwhile, so each file arrives whole, the entry comes last, and nothing is deleted.
 */
export async function buildCli(outdir) {
  const entry = 'upreel-cli.cjs';
  await fs.mkdir(outdir, { recursive: true });
  const staging = await fs.mkdtemp(path.join(outdir, 'building-'));
  try {
    const options = baseOptions(true);
    const main = bundleMain({
      ...options,
      entryPoints: { 'upreel-cli': 'main/cli/index.ts' },
      outdir: staging,
      // Names are left as they are, since restoring each at run time slows the start.
      minify: false,
      keepNames: false,
      minifySyntax: true,
      minifyWhitespace: true,
      plugins: [leanConf],
      define: { UPREEL_VERSION: JSON.stringify(manifest.version) },
      alias: { ...options.alias, 'when-exit': './main/cli/when-exit.ts' },
    });
    await finish([main, bundleMediaWorker(options, staging)], staging);

    const code = await fs.readFile(path.join(staging, entry), 'utf8');
    await fs.writeFile(path.join(staging, entry), `#!/usr/bin/env node\n${code}`);
    await fs.chmod(path.join(staging, entry), 0o755);
    const others = (await fs.readdir(staging)).filter((name) => name !== entry);
    for (const name of [...others, entry]) await fs.rename(path.join(staging, name), path.join(outdir, name));
  } finally {
    await fs.rm(staging, { recursive: true, force: true });
  }
  return path.join(outdir, entry);
}
