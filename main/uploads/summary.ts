import type { Upload, UploadState, WaitReason } from '../../common/contract/uploads';

export interface QueueSummary {
  text: string;
  /** How much of what is under way has been sent. */
  fraction?: number;
  /** Whether bytes are going, or will be again in a moment. */
  moving: boolean;
}

export const WAITING_FOR: Record<WaitReason, string> = {
  offline: 'Waiting for a connection',
  retry: 'Trying again shortly',
  quota: "Waiting for tomorrow's quota",
  'upload-limit': "Waiting for the channel's upload limit",
  'sign-in': 'Waiting for a sign-in',
  processing: 'Waiting for YouTube to process',
  'file-busy': 'Waiting for a file that is in use',
  'playlist-order': 'Waiting for an earlier episode',
  'thumbnail-limit': 'Waiting to set thumbnails',
  'playlist-limit': 'Waiting to make a playlist',
  editing: 'Waiting for you to save your changes',
};

/** The queue in one line, for the tray. */
export function summarize(uploads: Upload[], allPaused: boolean): QueueSummary {
  const inState = (...states: UploadState[]) => uploads.filter((upload) => states.includes(upload.state));
  const active = inState('queued', 'uploading', 'finishing', 'waiting');
  if (active.length === 0) {
    const stuck = inState('failed', 'held').length;
    const paused = inState('paused').length;
    const rest = paused > 0 ? `${paused} paused` : 'Nothing to upload';
    return {
      text: stuck > 0 ? `${stuck} need${stuck === 1 ? 's' : ''} your attention` : rest,
      moving: false,
    };
  }

  const left = `${active.length} left`;
  if (allPaused) return { text: `Paused · ${left}`, moving: false };
  const sum = (bytesOf: (upload: Upload) => number) =>
    active.reduce((total, upload) => total + bytesOf(upload), 0);
  const fraction = sum((upload) => upload.progress?.sentBytes ?? 0) / sum((upload) => upload.size);
  const reason =
    inState('uploading', 'finishing').length === 0 ? inState('waiting')[0]?.waiting?.reason : undefined;
  if (reason !== undefined)
    return { text: `${WAITING_FOR[reason]} · ${left}`, fraction, moving: reason === 'retry' };
  return { text: `Uploading · ${left}`, fraction, moving: true };
}
