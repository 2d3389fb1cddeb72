import type { ErrorCode, Problem, Remedy } from '../../common/contract/errors';
import { redact } from './redact';

interface Extras {
  remedy?: Remedy;
  /** The earliest time at which trying again can work. */
  retryAt?: number;
  /** The HTTP status of the refusal. */
  status?: number;
  /** Google's own name for the refusal, such as quotaExceeded or invalid_grant. */
  reason?: string;
}

/** A failure that we expected and can explain. Anything else that is thrown is a bug. */
export class AppError extends Error {
  readonly remedy?: Remedy;
  readonly retryAt?: number;
  readonly status?: number;
  readonly reason?: string;

  constructor(
    readonly code: ErrorCode,
    message: string,
    { remedy, retryAt, status, reason }: Extras = {},
  ) {
    super(message);
    this.remedy = remedy;
    this.retryAt = retryAt;
    this.status = status;
    this.reason = reason;
  }

  /** The same failure in other words, or with more known about it. */
  with({
    code = this.code,
    message = this.message,
    ...extras
  }: Extras & { code?: ErrorCode; message?: string }): AppError {
    const { remedy, retryAt, status, reason } = this;
    return new AppError(code, message, { remedy, retryAt, status, reason, ...extras });
  }
}

export const RETRY: Remedy = { action: 'retry', label: 'Try again' };
export const SIGN_IN_AGAIN: Remedy = { action: 'sign-in', label: 'Sign in again' };
export const EDIT_DETAILS: Remedy = { action: 'edit-details', label: 'Edit the details' };
export const CHECK_SETUP: Remedy = { action: 'check-setup', label: 'Check my set-up' };
export const link = (label: string, url: string): Remedy => ({ action: 'open-link', label, url });

export const hasCode = (error: unknown, ...codes: ErrorCode[]): error is AppError =>
  error instanceof AppError && codes.includes(error.code);

/** Whether the same request may work later with no one's help. */
export const isTransient = (error: unknown): error is AppError =>
  hasCode(error, 'offline', 'connection_lost', 'server_busy');

/** Node's name for a system error, such as ENOENT. */
export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function toProblem(error: unknown): Problem {
  if (error instanceof AppError) {
    return { code: error.code, message: error.message, ...(error.remedy && { remedy: error.remedy }) };
  }
  const detail = redact(error instanceof Error ? error.message : String(error));
  return { code: 'internal', message: `Upreel ran into an unexpected problem (${detail}). Try again.` };
}
