import type { Cost } from '../../support/cost.js';
import { InputError, quote } from '../../support/errors.js';
import { parseRecording, type Recording } from './pace.js';

export interface Call {
  readonly input: string;
  readonly output: string;
  readonly seconds: number;
  readonly seed: number;
  /** An earlier run to repeat, whatever the clock says. */
  readonly replay: Recording | undefined;
  /** A file with a solution to start from. */
  readonly from: string | undefined;
  /** A cost that is good enough to stop at. */
  readonly target: Cost;
}

export interface CallOptions {
  readonly from?: string | undefined;
  readonly target?: string | undefined;
}

function whole(name: string, text: string, least: number): number {
  const value = Number(text);
  if (/^\d+$/.test(text) && Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`${name} must be a whole number from ${least} to 2^53 - 1, not ${quote(text)}.`);
}

export function parseRounds(text: string): Recording {
  const recording = parseRecording(text);
  if (recording) return recording;
  throw new InputError(
    `ROUNDS must be a whole number, or all that follows "rounds=" up to the next space in a solution's Description, not ${quote(text)}.`,
  );
}

function parseTarget(text: string): Cost {
  const [, infeasibility, objective] = /^(\d+)\/(\d+)$/.exec(text.trim()) ?? [];
  if (objective !== undefined) return { infeasibility: Number(infeasibility), objective: Number(objective) };
  throw new InputError(`--target must be a cost as infeasibility/objective, such as 0/27, not ${quote(text)}.`);
}

export function parseCall(words: readonly string[], { from, target = '0/0' }: CallOptions = {}): Call {
  const [input, output, seconds, seed, rounds] = words;
  if (!input || !output || seconds === undefined || seed === undefined || words.length > 5) {
    throw new InputError('Give the arguments INPUT OUTPUT SECONDS SEED, and ROUNDS only to repeat an earlier run.');
  }
  return {
    input,
    output,
    seconds: whole('SECONDS', seconds, 1),
    seed: whole('SEED', seed, 0),
    replay: rounds === undefined ? undefined : parseRounds(rounds),
    from,
    target: parseTarget(target),
  };
}
