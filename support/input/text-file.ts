import { InputError } from '../errors.js';
import { formatBytes } from '../sizes.js';
import { decodeChunks, UNDECODABLE, UNDECODABLE_PROBLEM } from './decode.js';
import { fileChunks } from './source.js';

const LONGEST = 2 ** 20;

/** A small file of settings, however it was saved. `advice` is the next step if it cannot be read. */
export function readTextFile(file: string, advice: string): string {
  let text = '';
  for (const chunk of decodeChunks({ name: file, bytes: () => fileChunks(file, advice) })) {
    text += chunk;
    if (text.length > LONGEST)
      throw new InputError(`The file is too large, over ${formatBytes(LONGEST)}. ${advice}`, { file });
  }
  if (!text.includes(UNDECODABLE)) return text;
  throw new InputError(UNDECODABLE_PROBLEM, {
    file,
    line: text.slice(0, text.indexOf(UNDECODABLE)).split('\n').length,
  });
}
