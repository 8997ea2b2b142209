import { InputError } from '../errors.js';
import { formatBytes } from '../sizes.js';
import { decodeChunks, UNDECODABLE, UNDECODABLE_PROBLEM } from './decode.js';
import { unreadPacking } from './packing.js';
import { fileChunks, type Source } from './source.js';

const LONGEST_SETTINGS = 2 ** 20;

/** A whole text of at most `longest` characters, however it was saved. `advice` is the next step if it is longer. */
export function readText(source: Source, longest: number, advice: string): string {
  const file = source.name;
  let text = '';
  for (const chunk of decodeChunks(source)) {
    text += chunk;
    if (text.length > longest)
      throw new InputError(`The file is too large, over ${formatBytes(longest)}. ${advice}`, { file });
  }
  if (!text.includes(UNDECODABLE)) return text;
  throw new InputError(UNDECODABLE_PROBLEM, {
    file,
    line: text.slice(0, text.indexOf(UNDECODABLE)).split('\n').length,
  });
}

function* unlessPacked(file: string, advice: string): Generator<Uint8Array> {
  let first = true;
  for (const chunk of fileChunks(file, advice)) {
    const packing = first && unreadPacking(chunk);
    if (packing) throw new InputError(`This file is packed with ${packing}, and is not text. ${advice}`, { file });
    first = false;
    yield chunk;
  }
}

/** A small file of settings. `advice` is the next step if it cannot be read. */
export function readTextFile(file: string, advice: string): string {
  return readText({ name: file, bytes: () => unlessPacked(file, advice) }, LONGEST_SETTINGS, advice);
}
