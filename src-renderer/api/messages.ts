import { type Failure, toFailure } from '#shared/errors.ts';

/** Messages name the command line's flag in brackets; the window has a field for each instead. */
export function withoutFlags(message: string): string {
  return message.replace(/ \(--[^()]*\)/g, '');
}

export function shownFailure(error: unknown): Failure {
  const { kind, message } = toFailure(error);
  return { kind, message: withoutFlags(message) };
}
