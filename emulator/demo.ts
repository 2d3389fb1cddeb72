import { mkdirSync } from 'node:fs';
import { seedDemo } from './demo/content';
import { Durations } from './demo/durations';
import { resumableHashing } from './demo/resumable-hash';
import { writeSample } from './demo/sample';
import { imageFolder, loadSnapshot, saveSnapshot } from './demo/storage';
import { listen, type Hooks } from './http/server';
import { addStandardClients, clientFileOf, type ClientFile } from './oauth/clients';
import { providerOf, type Provider } from './oauth/provider';
import type { ClientKind } from './oauth/records';
import { defaultPolicy, type Policy } from './policy';
import { emptyState } from './state';
import { createWorld } from './world';

const CHECKPOINT_MS = 500;

/** Slow enough to watch, with lags that are over before anyone minds them. */
const DEMO_POLICY: Policy = {
  ...defaultPolicy,
  minimumUploadMs: 5000,
  processingMs: 3000,
  deviceIntervalSeconds: 2,
  readLagMs: 2000,
  playlistLagMs: 500,
  newPlaylistMs: 500,
  newVideoMs: 500,
  conflictEvery: Infinity,
  thumbnailWindowMs: 1000,
  playlistWindowMs: 1000,
};

export interface Demo {
  provider: Provider;
  clientFiles: Record<ClientKind, ClientFile>;
  sampleVideoPath: string;
  close(): Promise<void>;
}

/** Starts an emulator with two channels, which keeps its state in `dataDir`. */
export async function startDemo(dataDir: string): Promise<Demo> {
  mkdirSync(dataDir, { recursive: true });
  const sampleVideoPath = writeSample(dataDir);
  const snapshot = loadSnapshot(dataDir);
  const state = snapshot?.state ?? emptyState();
  const createHasher = await resumableHashing(state);
  const durations = new Durations(dataDir, state, () => checkpoint());
  const world = createWorld({
    state,
    policy: DEMO_POLICY,
    images: imageFolder(dataDir),
    createHasher: (session) => durations.watch(session, createHasher(session)),
  });
  if (!snapshot) seedDemo(world);
  const { installed, web, device } = addStandardClients(world);

  const save = () => {
    saveSnapshot(dataDir, { port: listener.port, state });
  };
  const hooks: Hooks = {
    // Whatever a client has been told is on disk first, so a crash never takes it back.
    beforeReply({ operation }) {
      if (operation !== 'image' && !operation.endsWith('.list')) save();
    },
  };
  const listener = await listen(world, snapshot?.port ?? 0, hooks).catch(() => listen(world, 0, hooks));
  const checkpoint = () => {
    try {
      save();
    } catch {
      // Nothing unsaved has been promised to a client, and the next write reports the failure.
    }
  };
  checkpoint();
  const timer = setInterval(() => {
    if ([...world.transfers.values()].some(({ interrupt }) => interrupt)) checkpoint();
  }, CHECKPOINT_MS).unref();

  return {
    provider: providerOf(world),
    clientFiles: {
      installed: clientFileOf(world, installed),
      web: clientFileOf(world, web),
      device: clientFileOf(world, device),
    },
    sampleVideoPath,
    async close() {
      clearInterval(timer);
      await listener.stop();
      await durations.settled();
      checkpoint();
    },
  };
}
