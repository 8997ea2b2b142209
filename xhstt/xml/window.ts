import { InputError } from '../../support/errors.js';
import { decodeChunks, UNDECODABLE, UNDECODABLE_PROBLEM } from '../../support/input/decode.js';
import type { Source } from '../../support/input/source.js';
import { formatBytes } from '../../support/sizes.js';
import { LIMITS } from '../limits.js';
import { advance, type Position } from './fragment.js';

const LEAST_EXTENSION = 2 ** 19;

/** A moving window on a document's text, so that a file of any length is read in bounded memory. */
export class TextWindow {
  text = '';
  /** The read position in `text`. */
  at = 0;
  /** Text before this offset may be dropped; `markPosition` is where it lies in the file. */
  mark = 0;
  markPosition: Position;
  private readonly chunks: Generator<string>;

  constructor(source: Source) {
    this.chunks = decodeChunks(source);
    this.markPosition = { file: source.name, line: 1, column: 1 };
  }

  /** Lets go of everything before the read position. */
  release(): void {
    this.markPosition = this.position(this.at);
    this.mark = this.at;
  }

  position(offset: number): Position {
    return advance(this.markPosition, this.text, this.mark, offset);
  }

  fault(problem: string, offset = this.at): InputError {
    return new InputError(problem, this.position(offset));
  }

  /** Reads on; false at the end of the file. Offsets into `text` keep their distance from `mark`. */
  extend(): boolean {
    const kept = this.text.slice(this.mark);
    if (kept.length > LIMITS.elementCharacters) {
      const limit = formatBytes(LIMITS.elementCharacters);
      throw this.fault(`What starts here is over the limit of ${limit} for one instance, solution or text.`, this.mark);
    }
    // Doubling keeps the copying linear in the length of a long element.
    const wanted = Math.min(Math.max(kept.length, LEAST_EXTENSION), LIMITS.elementCharacters - kept.length);
    const parts = [kept];
    let added = 0;
    while (added <= wanted) {
      const next = this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      added += next.value.length;
    }
    if (added === 0) return false;
    this.text = parts.join('');
    this.at -= this.mark;
    this.mark = 0;
    this.refuseBinary(kept.length);
    return true;
  }

  /** Makes sure of `length` characters after the read position, unless the file ends first. */
  lookAhead(length: number): void {
    while (this.text.length - this.at < length && this.extend());
  }

  /** The offset of the next `needle` at least `skip` characters on, or -1 if the file ends first. */
  find(needle: string, skip = 0): number {
    for (;;) {
      const found = this.text.indexOf(needle, this.at + skip);
      if (found >= 0 || !this.extend()) return found;
    }
  }

  close(): void {
    this.chunks.return(undefined);
  }

  private refuseBinary(from: number): void {
    const zero = this.text.indexOf('\0', from);
    if (zero >= 0) throw this.fault('There is a zero byte here, so this is not XML text. Check the file.', zero);
    const stray = this.text.indexOf(UNDECODABLE, from);
    if (stray >= 0) throw this.fault(UNDECODABLE_PROBLEM, stray);
  }
}
