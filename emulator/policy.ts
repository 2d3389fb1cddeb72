export type Dialect = 'current' | 'legacy';

export type AuthorizationError =
  | 'access_denied'
  | 'admin_policy_enforced'
  | 'org_internal'
  | 'deleted_client'
  | 'redirect_uri_mismatch'
  | 'invalid_request';

/** The switches of an emulator. All can be changed while it runs; docs/emulator.md explains each. */
export interface Policy {
  accessTokenSeconds: number;
  refreshTokenSeconds: number | undefined;
  deviceCodeSeconds: number;
  deviceIntervalSeconds: number;
  refuseOutOfBand: boolean;
  refuseEmbedded: boolean;
  authorizationError: AuthorizationError | undefined;
  redirectAuthorizationError: boolean;
  apiDisabled: boolean;
  generalQuota: number;
  uploadQuota: number;
  uploadsPerMinute: number;
  processingMs: number;
  minimumUploadMs: number;
  playlistCap: number;
  repeatIdsAcrossPages: boolean;
  readLagMs: number;
  playlistLagMs: number;
  newPlaylistMs: number;
  newVideoMs: number;
  refusedInsertWorks: boolean;
  conflictEvery: number;
  playlistCapacity: number;
  playlistsInWindow: number;
  playlistWindowMs: number;
  reuseEntryIds: boolean;
  moveUnavailableEntries: boolean;
  captionSyncMs: number;
  highDefinitionMs: number;
  thumbnailsInWindow: number;
  thumbnailWindowMs: number;
  hideSyntheticMedia: boolean;
  eraseOmittedSyntheticMedia: boolean;
  insertKeepsPaidPromotion: boolean;
  lockPrivate: boolean;
}

export const defaultPolicy: Policy = {
  accessTokenSeconds: 3600,
  refreshTokenSeconds: undefined,
  deviceCodeSeconds: 1800,
  deviceIntervalSeconds: 5,
  refuseOutOfBand: false,
  refuseEmbedded: false,
  authorizationError: undefined,
  redirectAuthorizationError: false,
  apiDisabled: false,
  generalQuota: 10_000,
  uploadQuota: 100,
  uploadsPerMinute: 100,
  processingMs: 1000,
  minimumUploadMs: 0,
  playlistCap: 20_000,
  repeatIdsAcrossPages: false,
  readLagMs: 70_000,
  playlistLagMs: 2000,
  newPlaylistMs: 2000,
  newVideoMs: 1000,
  refusedInsertWorks: true,
  conflictEvery: 25,
  playlistCapacity: 5000,
  playlistsInWindow: 10,
  playlistWindowMs: 24 * 3_600_000,
  reuseEntryIds: true,
  moveUnavailableEntries: false,
  captionSyncMs: 0,
  highDefinitionMs: 0,
  thumbnailsInWindow: 9,
  thumbnailWindowMs: 3 * 3_600_000,
  hideSyntheticMedia: true,
  eraseOmittedSyntheticMedia: false,
  insertKeepsPaidPromotion: false,
  lockPrivate: false,
};

/** For a benchmark, or a client other than Upreel: every write shows at once. */
export const NO_LAG = {
  readLagMs: 0,
  playlistLagMs: 0,
  newPlaylistMs: 0,
  newVideoMs: 0,
  conflictEvery: Infinity,
} satisfies Partial<Policy>;
