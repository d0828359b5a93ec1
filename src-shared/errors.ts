/** `input` is the user's to mend (exit code 2); the others are the machine's, or ours. */
export type ErrorKind = 'input' | 'storage' | 'cancelled' | 'internal';

/** The one error shape that crosses a thread, a process or the API. */
export interface Failure {
  kind: ErrorKind;
  message: string;
}

export class CellspanError extends Error {
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

export interface Place {
  file: string;
  line?: number;
}

export function atPlace({ file, line }: Place, cause: string): string {
  return line === undefined ? `${file}: ${cause}` : `${file}, line ${line}: ${cause}`;
}

export class InputError extends CellspanError {
  constructor(cause: string, place?: Place) {
    super('input', place ? atPlace(place, cause) : cause);
  }
}

export function toFailure(error: unknown): Failure {
  if (error instanceof CellspanError) return { kind: error.kind, message: error.message };
  if (error instanceof Error && error.name === 'AbortError')
    return { kind: 'cancelled', message: 'Cancelled.' };
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}

export type Outcome<Value> = { ok: true; value: Value } | { ok: false; failure: Failure };

export function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (outcome.ok) return outcome.value;
  throw new CellspanError(outcome.failure.kind, outcome.failure.message);
}

/** Undefined if it throws: for what may fail without harm. */
export function unlessThrown<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
