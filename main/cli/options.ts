// What each command is given, as the parser hands it over.
import type { Pair } from './flag-values';

export interface GlobalOptions {
  json?: boolean;
  demo?: boolean;
  provider?: string;
  dataDir?: string;
  passphraseFile?: string;
}

export interface ChannelOptions {
  channel?: string;
}

export interface LoginOptions {
  client?: string;
  method?: 'browser' | 'device';
  port?: number;
  acceptTerms?: boolean;
}

export interface SendOptions extends ChannelOptions {
  /** Bytes a second. */
  limit?: number;
  wait: boolean;
}

export interface UploadOptions extends SendOptions {
  descriptionFile?: string;
  thumbnail?: string;
  captions?: string[];
  details?: string;
  template?: string;
  dateOrder?: 'day-first' | 'month-first';
  column?: Pair[];
  only?: Pair[];
  tab?: string;
  encoding?: string;
  strict?: boolean;
  dryRun?: boolean;
  force?: boolean;
  allowDuplicates?: boolean;
}

export interface WatchOptions extends ChannelOptions {
  template?: string;
  limit?: number;
}
