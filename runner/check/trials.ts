import { gunzipSync } from 'node:zlib';
import type { RunRecord } from '../../results/record.js';
import type { Rules } from '../../results/rules.js';
import type { FinishedRun } from '../execution/run-maker.js';
import { logTail } from '../submissions/log-tail.js';
import type { Arrival } from '../submissions/submission.js';

const LOG_LINES = 10;

export interface Trials {
  readonly arrival: Arrival;
  /** One for each instance, with the same seed. */
  readonly runs: readonly FinishedRun[];
  /** The first instance again, with that seed and with another; undefined if it gave nothing to compare. */
  readonly again: { readonly sameSeed: FinishedRun; readonly otherSeed: FinishedRun } | undefined;
  /** A run that left no valid solution had printed one, although its standard output is only a log. */
  readonly printed: boolean;
  readonly lateSolutions: Rules['lateSolutions'];
  /** How many the rules give a run. */
  readonly cores: number;
  /** What a solution is called. */
  readonly noun: string;
}

export const everyRun = ({ runs, again }: Trials): FinishedRun[] => [...runs, ...Object.values(again ?? {})];

export const where = ({ instance, seed }: RunRecord): string => `On ${instance} with seed ${seed}`;

export function endsOfLogs({ files }: FinishedRun): string {
  const tails = (['stderr', 'stdout'] as const).map((name) => {
    const tail = logTail(gunzipSync(files[name]).toString(), LOG_LINES);
    return tail && `\nThe end of its ${name}:\n${tail}`;
  });
  return tails.join('');
}
