import type { Metadata } from '../../common/contract/metadata';

export interface CaptionFile {
  path: string;
  /** What its name or its column says of it: a language, and words such as SDH that name the track. */
  labels: string[];
}

/** What a sheet's row says of its video. */
export interface Given {
  metadata: Partial<Metadata>;
  thumbnail?: string;
  captions: CaptionFile[];
  /** A sentence for each thing that was not understood, and could bear on visibility or time. */
  doubts: string[];
  /** The doubts only count while the video would be shown to someone. */
  onlyIfShown?: boolean;
}

/** What a details file says of its video. */
export interface Details extends Pick<Given, 'metadata' | 'doubts'> {
  warnings: string[];
}
