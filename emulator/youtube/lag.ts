// YouTube's lists can show a thing as it was before a write.
import type { Playlist, Video } from '../state';
import type { Pasts, World } from '../world';

function remember<Thing>(pasts: Pasts<Thing>, id: string, was: Thing, now: number, lagMs: number): void {
  const kept = (pasts.get(id) ?? []).filter(({ until }) => until > now);
  pasts.set(id, [...kept, { was, until: now + lagMs }]);
}

const pastOf = <Thing>(pasts: Pasts<Thing>, id: string, now: number) =>
  pasts.get(id)?.find(({ until }) => until > now)?.was;

export function lagVideo(world: World, was: Video): void {
  remember(world.videoPasts, was.id, was, world.now(), world.policy.readLagMs);
}

export const listedVideo = (world: World, video: Video): Video =>
  pastOf(world.videoPasts, video.id, world.now()) ?? video;

/** Call it before the playlist or its items are changed. */
export function lagPlaylist(world: World, playlist: Playlist): void {
  const was = { ...playlist, items: [...playlist.items] };
  remember(world.playlistPasts, was.id, was, world.now(), world.policy.playlistLagMs);
}

export const listedPlaylist = (world: World, playlist: Playlist): Playlist =>
  pastOf(world.playlistPasts, playlist.id, world.now()) ?? playlist;

export const isNewPlaylist = (world: World, { createdAt }: Playlist): boolean =>
  createdAt !== undefined && world.now() < createdAt + world.policy.newPlaylistMs;

export const isNewVideo = (world: World, { uploadedAt }: Video): boolean =>
  uploadedAt !== undefined && world.now() < uploadedAt + world.policy.newVideoMs;
