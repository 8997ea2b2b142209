/** What a few trial runs say about a submission, in plain words. */
import { verdictUnder } from '../../results/late-rule.js';
import type { RunRecord } from '../../results/record.js';
import { formatBytes } from '../../support/sizes.js';
import { couldNotStart } from '../sandbox/enforcing/decisions.js';
import { VIRTUALENV_ADVICE } from '../submissions/virtualenv.js';
import { passes, type Finding } from './findings.js';
import { lateFinding, seedFindings, solutionFinding, validatorFinding } from './solution-findings.js';
import { endsOfLogs, everyRun, where, type Trials } from './trials.js';

/** A run that ends badly is lost only if it has left no valid solution. */
function endedBadly(trials: Trials, check: string, outcome: RunRecord['outcome'], advice: string): Finding | undefined {
  const runs = everyRun(trials).filter(({ record }) => record.outcome === outcome);
  const lost = runs.find(({ record }) => verdictUnder(trials.lateSolutions, record).solution !== 'valid');
  const { record } = lost ?? runs[0] ?? {};
  if (!record) return undefined;
  const what = record.exitCode === null ? `it ${record.ending}, and was stopped` : `it crashed with ${record.ending}`;
  const saved = lost ? '' : ' The solution that it had saved still counts.';
  return { check, status: lost ? 'fail' : 'warn', message: `${where(record)} ${what}.${saved} ${advice}` };
}

function runFindings(trials: Trials): Finding[] {
  const all = everyRun(trials);
  const most = (key: 'cpuSeconds' | 'peakMemoryBytes' | 'busyThreads'): number =>
    Math.max(...all.map(({ record }) => record[key]));
  const ok = (check: string, message: string): Finding => ({ check, status: 'ok', message });
  const unstarted = all.find(({ record }) => couldNotStart(record) && record.solution === 'missing');
  if (unstarted) {
    const message = `It did not start: ${unstarted.record.ending} means that a program or library was not found.${endsOfLogs(unstarted)}`;
    return [{ check: 'start', status: 'fail', message }];
  }
  const { budgetSeconds, enforcement } = all[0]!.record;
  const starved = all.some(({ record }) => record.starved) ? ' This machine was busy, which kept it waiting.' : '';
  const findings: (Finding | undefined)[] = [
    ok('start', 'It started.'),
    endedBadly(trials, 'exit', 'crash', 'It should end with exit code 0.'),
    endedBadly(trials, 'time', 'timeout', `Stop within the seconds that it is given, writing included.${starved}`) ??
      ok(
        'time',
        `It ${most('cpuSeconds') > budgetSeconds ? 'stopped by itself, within the grace' : 'stayed in time'}: at most ${most('cpuSeconds').toFixed(2)} of ${budgetSeconds} CPU seconds.`,
      ),
    endedBadly(trials, 'memory', 'memory', 'Use less; files in its working folder count too.') ??
      (enforcement.memory === 'none'
        ? { check: 'memory', status: 'warn', message: 'Memory and threads cannot be measured on this system.' }
        : ok('memory', `It stayed in memory: at most ${formatBytes(most('peakMemoryBytes'))}.`)),
    endedBadly(trials, 'files', 'output-limit', 'Write less.'),
    solutionFinding(trials),
    lateFinding(trials),
    validatorFinding(trials),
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

export function assess(trials: Trials): Finding[] {
  const findings = runFindings(trials);
  const hasVirtualenv = Object.keys(trials.arrival.facts).some((key) => /[ /]pyvenv\.cfg$/.test(key));
  if (!hasVirtualenv || passes(findings)) return findings;
  return [
    ...findings,
    { check: 'settings', status: 'warn', message: `Its folder holds a virtualenv. ${VIRTUALENV_ADVICE}` },
  ];
}
