import { InputError, quote } from '../../support/errors.js';

export interface Call {
  readonly input: string;
  readonly output: string;
  readonly seconds: number;
  readonly seed: number;
  /** Stop after this many rounds, whatever the clock says, to repeat an earlier run. */
  readonly rounds: number | undefined;
}

function whole(name: string, text: string, least: number): number {
  const value = Number(text);
  if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`${name} must be a whole number from ${least} to 2^53 - 1, not ${quote(text)}.`);
}

export function parseCall(words: readonly string[]): Call {
  const [input, output, seconds, seed, rounds] = words;
  if (!input || !output || seconds === undefined || seed === undefined || words.length > 5) {
    throw new InputError('Give the arguments INPUT OUTPUT SECONDS SEED, and ROUNDS only to repeat an earlier run.');
  }
  return {
    input,
    output,
    seconds: whole('SECONDS', seconds, 1),
    seed: whole('SEED', seed, 0),
    rounds: rounds === undefined ? undefined : whole('ROUNDS', rounds, 0),
  };
}
