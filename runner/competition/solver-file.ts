/** A submission's own solver.yaml, and how it combines with the organizer's keys. */
import { InputError, quote } from '../../support/errors.js';
import { decodeChunks, UNDECODABLE, UNDECODABLE_PROBLEM } from '../../support/input/decode.js';
import { plainSource } from '../../support/input/source.js';
import { list } from '../../support/phrases.js';
import { Obstacle } from '../submissions/submission.js';
import type { AbsentValue } from './absent-values.js';
import { solverFileSchema, type ProgramKeys } from './settings.js';
import { allMistakes, readYamlFile } from './yaml-file.js';

const KEYS = Object.keys(solverFileSchema.shape) as (keyof ProgramKeys)[];

export interface SolverFile {
  /** For messages. */
  readonly name: string;
  readonly bytes: Buffer;
  /** It is the user's own, so its mounts are granted. */
  readonly trusted: boolean;
  /** How to grant a mount otherwise, as the end of a sentence. */
  readonly howToGrant: string;
}

function readKeys({ name: file, bytes }: SolverFile): ProgramKeys {
  const text = [...decodeChunks(plainSource(file, bytes))].join('');
  if (text.includes(UNDECODABLE)) throw new InputError(UNDECODABLE_PROBLEM, { file });
  const isLeftOut = ({ path }: AbsentValue): boolean => path.join() === 'mounts';
  const { content, mistakes } = readYamlFile({ file, text, hasLines: true }, solverFileSchema, () => KEYS, isLeftOut);
  if (mistakes.length > 0) throw allMistakes(mistakes);
  return content;
}

/** A key that is `given` replaces the file's whole. */
export function combineKeys(given: ProgramKeys, file: SolverFile): { keys: ProgramKeys; warnings: string[] } {
  let own: ProgramKeys;
  try {
    own = readKeys(file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!given.command) throw new Obstacle('unpack', error.message);
    // It may be the program's own settings, which happen to have that name.
    return { keys: given, warnings: [`Its solver.yaml is passed over, since it cannot be used:\n${error.message}`] };
  }
  const { mounts: asked = [], ...harmless } = own;
  const chosen = KEYS.filter((key) => given[key] !== undefined).map((key) => [key, given[key]] as const);
  const keys: ProgramKeys = { ...(file.trusted ? own : harmless), ...Object.fromEntries(chosen) };
  const refused = keys.mounts ? [] : asked;
  const warning = `Its solver.yaml asks to read ${list(refused.map(quote))}, which it cannot grant itself. To allow that, ${file.howToGrant}.`;
  return { keys, warnings: refused.length > 0 ? [warning] : [] };
}
