import { createHash, randomBytes } from 'node:crypto';
import type { Client, ConsentRequest, DeviceRequest, IssuedCode } from './oauth/records';
import { defaultPolicy, type Dialect, type Policy } from './policy';
import {
  emptyState,
  type Caption,
  type Outcome,
  type Playlist,
  type State,
  type UploadSession,
  type Video,
} from './state';

export const DAY_MS = 86_400_000;

export interface Hasher {
  update(bytes: Buffer): void;
  digest(): string | undefined;
}

export interface ImageStore {
  get(sha256: string): Buffer | undefined;
  set(sha256: string, bytes: Buffer): void;
}

/** By id, oldest first: how a thing was before each write, and until when lists show it so. */
export type Pasts<Thing> = Map<string, { was: Thing; until: number }[]>;

/** Everything that a request handler can see or change. */
export interface World {
  url: string;
  now: () => number;
  dialect: Dialect;
  policy: Policy;
  state: State;
  images: ImageStore;
  createHasher: (session: UploadSession) => Hasher;
  onSecret: (secret: string) => void;
  clients: Map<string, Client>;
  consentRequests: Map<string, ConsentRequest>;
  codes: Map<string, IssuedCode>;
  deviceRequests: Map<string, DeviceRequest>;
  transfers: Map<UploadSession, { hasher: Hasher; interrupt?: () => void }>;
  nextOutcomes: Outcome[];
  nextCaptionFailures: Caption['failureReason'][];
  deletedVideoIds: Set<string>;
  /** By playlist and video: the id of the entry that was last removed. */
  freedEntryIds: Map<string, string>;
  /** By channel: when it made a playlist, even one that it has since deleted. */
  playlistCreations: Map<string, number[]>;
  videoPasts: Pasts<Video>;
  playlistPasts: Pasts<Playlist>;
  /** By channel: when it asked to set a thumbnail, refused or not. */
  thumbnailRequests: Map<string, number[]>;
  playlistInserts: number;
}

export function createWorld(overrides: Partial<World>): World {
  return {
    url: '',
    now: () => Date.now(),
    dialect: 'current',
    policy: { ...defaultPolicy },
    state: emptyState(),
    images: new Map<string, Buffer>(),
    createHasher() {
      const hash = createHash('sha256');
      return { update: (bytes) => hash.update(bytes), digest: () => hash.digest('hex') };
    },
    onSecret: () => undefined,
    clients: new Map(),
    consentRequests: new Map(),
    codes: new Map(),
    deviceRequests: new Map(),
    transfers: new Map(),
    nextOutcomes: [],
    nextCaptionFailures: [],
    deletedVideoIds: new Set(),
    freedEntryIds: new Map(),
    playlistCreations: new Map(),
    videoPasts: new Map(),
    playlistPasts: new Map(),
    thumbnailRequests: new Map(),
    playlistInserts: 0,
    ...overrides,
  };
}

export function sha256(data: string | Buffer, encoding: 'hex' | 'base64url' = 'hex'): string {
  return createHash('sha256').update(data).digest(encoding);
}

export function newSecret(world: World, prefix: string): string {
  const secret = prefix + randomBytes(30).toString('base64url');
  world.onSecret(secret);
  return secret;
}

/** Looks random, as YouTube's ids do, yet is the same in every run. */
export function newId(world: World, length: number): string {
  return sha256(String(world.state.idCount++), 'base64url').slice(0, length);
}

/** For ids that a caller in this process supplied, where a miss is that caller's mistake. */
export function lookUp<T>(things: Map<string, T>, id: string): T {
  const thing = things.get(id);
  if (thing === undefined) throw new Error(`The emulator has nothing with the id ${id}`);
  return thing;
}
