/** Stable names for what went wrong. Programs match on these; people read the message. */
export type ErrorCode =
  // The call itself
  | 'invalid_input'
  | 'forbidden_sender'
  | 'terms_not_accepted'
  | 'not_found'
  | 'wrong_state'
  | 'busy'
  | 'cancelled'
  | 'internal'
  // Files and storage
  | 'invalid_file'
  | 'file_too_large'
  | 'file_missing'
  | 'file_changed'
  | 'file_unreadable'
  | 'file_busy'
  | 'disk_full'
  | 'storage_failed'
  | 'store_damaged'
  | 'store_too_new'
  | 'vault_locked'
  | 'wrong_passphrase'
  // The network
  | 'offline'
  | 'connection_lost'
  | 'untrusted_certificate'
  | 'proxy_refused'
  | 'server_busy'
  | 'bad_response'
  // Signing in
  | 'no_client'
  | 'wrong_client_type'
  | 'port_busy'
  | 'timed_out'
  | 'access_denied'
  | 'admin_policy_enforced'
  | 'org_internal'
  | 'deleted_client'
  | 'invalid_client'
  | 'invalid_request'
  | 'invalid_grant'
  | 'redirect_uri_mismatch'
  | 'disallowed_useragent'
  | 'untrusted_sign_in'
  | 'sign_in_failed'
  | 'sign_in_required'
  | 'missing_scope'
  | 'no_channel'
  // YouTube
  | 'api_disabled'
  | 'quota_exceeded'
  | 'upload_limit'
  | 'invalid_metadata'
  | 'forbidden'
  | 'conflict'
  | 'duplicate'
  | 'upload_uncertain'
  | 'not_confirmed'
  | 'video_rejected'
  | 'youtube_error';

/** What the button beside an error does. */
export type Remedy =
  { action: 'open-link'; label: string; url: string } | { action: RemedyAction; label: string };

export type RemedyAction =
  | 'sign-in'
  | 'sign-in-with-browser'
  | 'add-client'
  | 'check-setup'
  | 'open-settings'
  | 'retry'
  | 'edit-details'
  | 'locate-file';

export interface Problem {
  code: ErrorCode;
  /** Names the cause and what to do about it, in a creator's words. */
  message: string;
  remedy?: Remedy;
}

export type Result<Value> = { ok: true; value: Value } | { ok: false; error: Problem };
