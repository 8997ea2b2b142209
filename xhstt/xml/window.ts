import { InputError } from '../../support/errors.js';
import { decodeChunks, UNDECODABLE, UNDECODABLE_PROBLEM } from '../../support/input/decode.js';
import type { Source } from '../../support/input/source.js';
import { formatBytes } from '../../support/sizes.js';
import { LIMITS } from '../limits.js';
import { advance, type Fragment, type Position } from './fragment.js';

const BEYOND_LATIN_1 = /[^\0-\xff]/;

/**
 * V8 holds a text with one character beyond Latin-1 in two bytes a character, and with it every slice and whatever is
 * joined to a slice. Without this, one such name would slow the reading of all the rest of a file.
 */
function narrowed(text: string): string {
  return BEYOND_LATIN_1.test(text) ? text : Buffer.from(text, 'latin1').toString('latin1');
}

/**
 * A moving window on a document's text, so that a file of any length is read in bounded memory. It is kept small,
 * since V8 maps fresh pages for every large string.
 */
export class TextWindow {
  text = '';
  /** The read position in `text`. */
  at = 0;
  /** Where the element being read starts: an offset into `text`, negative once the window has moved past it. */
  mark = 0;
  markPosition: Position;
  /** The text between a negative `mark` and the window, and where that text ends in the file. */
  private passed = '';
  private passedPosition: Position;
  private wide = false;
  private readonly chunks: Generator<string>;

  constructor(source: Source) {
    this.chunks = decodeChunks(source);
    this.markPosition = this.passedPosition = { file: source.name, line: 1, column: 1 };
  }

  /** Lets go of everything before the read position. */
  release(): void {
    this.markPosition = this.passedPosition = this.position(this.at);
    this.mark = this.at;
    this.passed = '';
  }

  /** Of `mark`, or of an offset in the window after it. */
  position(offset: number): Position {
    if (offset === this.mark) return this.markPosition;
    return advance(this.passedPosition, this.text, Math.max(this.mark, 0), offset);
  }

  /** From the mark to the read position. */
  marked(): Fragment {
    return { xml: this.passed + this.text.slice(Math.max(this.mark, 0), this.at), start: this.markPosition };
  }

  fault(problem: string, offset = this.at): InputError {
    return new InputError(problem, this.position(offset));
  }

  /** Reads on; false at the end of the file. The window then starts at the read position. */
  extend(): boolean {
    const room = LIMITS.elementCharacters - (this.text.length - this.mark);
    if (room < 0) {
      const limit = formatBytes(LIMITS.elementCharacters);
      throw this.fault(`What starts here is over the limit of ${limit} for one instance, solution or text.`, this.mark);
    }
    const kept = this.text.slice(this.at);
    const parts = [this.wide ? narrowed(kept) : kept];
    let added = 0;
    // Doubling keeps the copying linear in the length of a long text or comment.
    while (added <= Math.min(kept.length, room)) {
      const next = this.chunks.next();
      if (next.done) break;
      parts.push(next.value);
      added += next.value.length;
    }
    if (added === 0) return false;
    this.passed = this.marked().xml;
    this.passedPosition = this.position(this.at);
    this.text = parts.join('');
    this.wide = BEYOND_LATIN_1.test(this.text);
    this.mark -= this.at;
    this.at = 0;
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
