/** What a few trial runs say about a submission, in plain words. */
import { clockWord, secondsUsed } from '../../results/clock.js';
import { verdictUnder } from '../../results/late-rule.js';
import type { Clock, RunRecord } from '../../results/record.js';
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

function threadFinding(busy: number, cores: number, clock: Clock | undefined): Finding {
  const check = 'threads';
  const kept = `It kept ${busy === 1 ? 'one thread' : `${busy} threads or processes`} busy`;
  if (busy <= cores)
    return { check, status: 'ok', message: cores === 1 ? `${kept}.` : `${kept}, and may use ${cores} cores.` };
  const number = cores === 1 ? 'one' : cores;
  const shared = `${number} ${cores === 1 ? 'core' : 'cores'}${clock === 'wall' ? '' : ' and one CPU budget'}`;
  return { check, status: 'warn', message: `${kept}. They share ${shared}, so more than ${number} gains nothing.` };
}

function runFindings(trials: Trials): Finding[] {
  const all = everyRun(trials);
  const most = (key: 'peakMemoryBytes' | 'busyThreads'): number => Math.max(...all.map(({ record }) => record[key]));
  const ok = (check: string, message: string): Finding => ({ check, status: 'ok', message });
  const unstarted = all.find(({ record }) => couldNotStart(record) && record.solution === 'missing');
  if (unstarted) {
    const message = `It did not start: ${unstarted.record.ending} means that a program or library was not found.${endsOfLogs(unstarted)}`;
    return [{ check: 'start', status: 'fail', message }];
  }
  const { budgetSeconds, enforcement } = all[0]!.record;
  const longest = Math.max(...all.map(({ record }) => secondsUsed(record)));
  const starved = all.some(({ record }) => record.starved) ? ' This machine was busy, which kept it waiting.' : '';
  const findings: (Finding | undefined)[] = [
    ok('start', 'It started.'),
    endedBadly(trials, 'exit', 'crash', 'It should end with exit code 0.'),
    endedBadly(trials, 'time', 'timeout', `Stop within the seconds that it is given, writing included.${starved}`) ??
      ok(
        'time',
        `It ${longest > budgetSeconds ? 'stopped by itself, within the grace' : 'stayed in time'}: at most ${longest.toFixed(2)} of ${budgetSeconds} ${clockWord(enforcement.clock)} seconds.`,
      ),
    endedBadly(trials, 'memory', 'memory', 'Use less; files in its working folder count too.') ??
      (enforcement.memory === 'none'
        ? { check: 'memory', status: 'warn', message: 'Memory and threads cannot be measured on this system.' }
        : ok('memory', `It stayed in memory: at most ${formatBytes(most('peakMemoryBytes'))}.`)),
    endedBadly(trials, 'files', 'output-limit', 'Write less.'),
    solutionFinding(trials),
    lateFinding(trials),
    validatorFinding(trials),
    enforcement.memory === 'none' ? undefined : threadFinding(most('busyThreads'), trials.cores, enforcement.clock),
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
