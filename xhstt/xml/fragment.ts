import type { Place } from '../../support/errors.js';

export type Position = Required<Place>;

/** A well-formed stretch of a document, and where it starts. */
export interface Fragment {
  readonly xml: string;
  readonly start: Position;
}

/** The position reached by reading `text` from offset `from`, which lies at `start`, up to offset `to`. */
export function advance(start: Position, text: string, from: number, to: number): Position {
  const passed = text.slice(from, to);
  let { line } = start;
  let lineStart = 1 - start.column;
  for (let at = passed.indexOf('\n'); at >= 0; at = passed.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  return { file: start.file, line, column: passed.length - lineStart + 1 };
}

export function locate({ xml, start }: Fragment, offset: number): Position {
  return advance(start, xml, 0, offset);
}
