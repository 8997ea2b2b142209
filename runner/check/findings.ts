/** What a few trial runs say about a submission, in plain words. */
import { gunzipSync } from 'node:zlib';
import type { RunRecord } from '../../results/record.js';
import { formatCost } from '../../support/cost.js';
import { formatBytes } from '../../support/sizes.js';
import type { FinishedRun } from '../execution/run-maker.js';
import { couldNotStart } from '../sandbox/judgement.js';

/** For `itc check`, `fail` would lose a run; for `itc doctor`, it stops a competition. */
export interface Finding {
  readonly check: string;
  readonly status: 'ok' | 'warn' | 'fail';
  readonly message: string;
}

export interface Trials {
  /** One for each instance, with the same seed. */
  readonly runs: readonly FinishedRun[];
  /** The first instance again, with that seed and with another; undefined if it gave nothing to compare. */
  readonly again: { readonly sameSeed: FinishedRun; readonly otherSeed: FinishedRun } | undefined;
}

const LOG_TAIL = { lines: 10, characters: 1500 };

function logTail({ files }: FinishedRun): string {
  const tails = (['stderr', 'stdout'] as const).map((name) => {
    const text = gunzipSync(files[name]).toString().trimEnd().slice(-LOG_TAIL.characters);
    return (
      text &&
      `\nThe end of its ${name}:\n${text
        .split('\n')
        .slice(-LOG_TAIL.lines)
        .map((line) => `  ${line}`)
        .join('\n')}`
    );
  });
  return tails.join('');
}

const where = ({ instance, seed }: RunRecord): string => `On ${instance} with seed ${seed}`;

/** A run that ends badly is lost only if it has left no valid solution. */
function endedBadly(check: string, runs: readonly FinishedRun[], advice: string): Finding | undefined {
  const lost = runs.find(({ record }) => record.solution !== 'valid');
  const { record } = lost ?? runs[0] ?? {};
  if (!record) return undefined;
  const what = record.exitCode === null ? `it ${record.ending}, and was stopped` : `it crashed with ${record.ending}`;
  const saved = lost ? '' : ' The solution that it had saved still counts.';
  return { check, status: lost ? 'fail' : 'warn', message: `${where(record)} ${what}.${saved} ${advice}` };
}

function solutionFinding(all: readonly FinishedRun[], { runs }: Trials): Finding {
  const check = 'solution';
  const faulty = all.find(({ record }) => record.solution !== 'valid');
  if (faulty) {
    const { record } = faulty;
    const what =
      record.solution === 'invalid'
        ? `an invalid solution. ${record.reason}`
        : 'no solution. The second argument is the path to write to.';
    return { check, status: 'fail', message: `${where(record)} it wrote ${what}${logTail(faulty)}` };
  }
  const costs = runs.map(({ record }) => `${record.solution === 'valid' && formatCost(record)} on ${record.instance}`);
  const note = all.flatMap(({ notes }) => notes)[0];
  const message = `It wrote a valid solution every time (infeasibility/objective): ${costs.join(', ')}.`;
  return note ? { check, status: 'warn', message: `${message} But ${note}` } : { check, status: 'ok', message };
}

function seedFindings({ runs: [first], again }: Trials): Finding[] {
  if (!first || !again?.sameSeed.solutionHash || !again.otherSeed.solutionHash) return [];
  const repeats = again.sameSeed.solutionHash === first.solutionHash;
  const differs = again.otherSeed.solutionHash !== first.solutionHash;
  return [
    repeats
      ? { check: 'repeatable', status: 'ok', message: 'The same seed gave the same timetable.' }
      : {
          check: 'repeatable',
          status: 'warn',
          message:
            'The same seed gave two different timetables. A seed must reproduce its run: draw all randomness from it, and let the clock decide only when to stop.',
        },
    differs
      ? { check: 'seeds', status: 'ok', message: 'Another seed gave another timetable.' }
      : {
          check: 'seeds',
          status: 'warn',
          message: 'Two different seeds gave the same timetable. Does it use the seed, its fourth argument?',
        },
  ];
}

export function assess(trials: Trials): Finding[] {
  const all = [...trials.runs, ...Object.values(trials.again ?? {})];
  const ended = (outcome: RunRecord['outcome']): FinishedRun[] =>
    all.filter(({ record }) => record.outcome === outcome);
  const most = (key: 'cpuSeconds' | 'peakMemoryBytes' | 'busyThreads'): number =>
    Math.max(...all.map(({ record }) => record[key]));
  const ok = (check: string, message: string): Finding => ({ check, status: 'ok', message });
  const unstarted = all.find(({ record }) => couldNotStart(record) && record.solution === 'missing');
  if (unstarted) {
    const message = `It did not start: ${unstarted.record.ending} means that a program or library was not found.${logTail(unstarted)}`;
    return [{ check: 'start', status: 'fail', message }];
  }
  const { budgetSeconds, enforcement } = all[0]!.record;
  const starved = all.some(({ record }) => record.starved) ? ' This machine was busy, which kept it waiting.' : '';
  const findings: (Finding | undefined)[] = [
    ok('start', 'It started.'),
    endedBadly('exit', ended('crash'), 'It should end with exit code 0.'),
    endedBadly(
      'time',
      ended('timeout'),
      `Stop within the seconds in the third argument, writing included.${starved}`,
    ) ?? ok('time', `It stayed in time: at most ${most('cpuSeconds').toFixed(2)} of ${budgetSeconds} CPU seconds.`),
    endedBadly('memory', ended('memory'), 'Use less; files in its working folder count too.') ??
      (enforcement.memory === 'none'
        ? { check: 'memory', status: 'warn', message: 'Memory and threads cannot be measured on this system.' }
        : ok('memory', `It stayed in memory: at most ${formatBytes(most('peakMemoryBytes'))}.`)),
    endedBadly('files', ended('output-limit'), 'Write less.'),
    solutionFinding(all, trials),
    most('busyThreads') > 1
      ? {
          check: 'threads',
          status: 'warn',
          message: `It kept ${most('busyThreads')} threads or processes busy. They share one core and one CPU budget, so more than one gains nothing.`,
        }
      : enforcement.memory === 'none'
        ? undefined
        : ok('threads', 'It kept one thread busy.'),
    ...seedFindings(trials),
  ];
  return findings.filter((finding) => finding !== undefined);
}
