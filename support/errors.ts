import { distance } from 'fastest-levenshtein';

export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** Something in a file that is accepted here, and that a stricter reader would refuse. */
export interface Note {
  readonly message: string;
  readonly place: Place;
}

export type OnNote = (note: Note) => void;

/** Input that cannot be used. The message gives the place, the cause and the next step. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problem: string,
    readonly place?: Place,
  ) {
    super(place ? `${formatPlace(place)}: ${problem}` : problem);
  }
}

/** Several mistakes, one to a line. */
export class InputErrors extends InputError {
  constructor(readonly errors: readonly InputError[]) {
    super(errors.map(({ message }) => message).join('\n'));
  }
}

/** Does nothing if there are none. */
export function throwAll(errors: readonly InputError[]): void {
  if (errors.length > 0) throw errors.length === 1 ? errors[0]! : new InputErrors(errors);
}

/** The mistakes that a thrown value stands for. Anything but an InputError is thrown again. */
export function mistakesIn(error: unknown): readonly InputError[] {
  if (!(error instanceof InputError)) throw error;
  return error instanceof InputErrors ? error.errors : [error];
}

/** Work that could not be done although the input was fine. The message gives the cause and the next step. */
export class WorkError extends Error {
  override readonly name = 'WorkError';
}

const LONGEST_QUOTED = 120;

/** A user's text inside a message: quoted, on one line, and of bounded length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTED ? `${text.slice(0, LONGEST_QUOTED)}...` : text);
}

/** ` Did you mean "x"?` for the nearest of `known` that starts with `given`, or else is near it; or nothing. */
export function didYouMean(given: string, known: Iterable<string>): string {
  const folded = given.slice(0, LONGEST_QUOTED).toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, folded.length / 2) + 1;
  for (const candidate of known) {
    const other = candidate.slice(0, LONGEST_QUOTED).toLowerCase();
    const isStart = folded.length > 1 && other.startsWith(folded);
    const edits = isStart ? 1 - folded.length / other.length : distance(folded, other);
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  if (nearest === undefined) return '';
  return ` Did you mean ${quote(nearest)}?${nearest.toLowerCase() === given.toLowerCase() ? ' Case matters.' : ''}`;
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Whether the machine ran out of something, or broke, whatever it was working on. */
export function isHostError(error: unknown): boolean {
  return ['ENOSPC', 'EDQUOT', 'EROFS', 'EIO', 'ENOMEM', 'EMFILE', 'ENFILE', 'ESTALE'].includes(errorCode(error) ?? '');
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  SQLITE_FULL: 'the disk is full',
};

/** The cause of any thrown value, in plain words. */
export function describeError(error: unknown): string {
  return SYSTEM_CAUSES[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}
