/** What trial runs say about a submission's solutions. */
import { clockOf, clockWord, secondsUsed } from '../../results/clock.js';
import { hasLateSave, verdictUnder } from '../../results/late-rule.js';
import { formatCost } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import type { FinishedRun } from '../execution/run-maker.js';
import { logTail } from '../submissions/log-tail.js';
import type { Finding } from './findings.js';
import { endsOfLogs, everyRun, where, type Trials } from './trials.js';

const VALIDATOR_LINES = 25;
const PRINTED =
  'It printed a solution to its standard output. To have that count, add "stdout: solution" to its settings.';

function whereToWrite({ arrival: { call } }: Trials): string {
  if (call.stdout) return 'Its standard output is taken as the solution, and it printed none.';
  const at = call.arguments.findIndex((argument) => argument.includes('{output}'));
  if (at < 0) return 'Its "arguments" hold no {output}, so it is not told where to write.';
  return at === 1
    ? 'The second argument is the path to write to.'
    : 'The path to write to is given in place of {output}.';
}

/** Whether a save was in time is the matter of `lateFinding`. */
export function solutionFinding(trials: Trials): Finding {
  const check = 'solution';
  const all = everyRun(trials);
  for (const run of all) {
    const verdict = verdictUnder('count', run.record);
    if (verdict.solution === 'valid') continue;
    const what =
      verdict.solution === 'invalid'
        ? `an invalid solution. ${verdict.reason}${trials.printed ? `\n${PRINTED}` : ''}`
        : `no solution. ${trials.printed ? PRINTED : whereToWrite(trials)}`;
    return { check, status: 'fail', message: `${where(run.record)} it wrote ${what}${endsOfLogs(run)}` };
  }
  const spoilt = all.find(({ spoilsItsOutput }) => spoilsItsOutput)?.record;
  if (spoilt?.solution === 'valid') {
    const message =
      `${where(spoilt)} all that it wrote after a solution of cost ${formatCost(spoilt)} was invalid, so that one would count. ` +
      `${spoilt.passedOver?.reason}\nEach save must replace the output with one whole solution.`;
    return { check, status: 'fail', message };
  }
  const costs = trials.runs.map(({ record }) => {
    const verdict = verdictUnder(record.timely?.solution === 'valid' ? trials.lateSolutions : 'count', record);
    return `${verdict.solution === 'valid' && formatCost(verdict)} on ${record.instance}`;
  });
  const note = all.flatMap(({ notes }) => notes)[0];
  const message = `It wrote a valid solution every time (infeasibility/objective): ${costs.join(', ')}.`;
  return note ? { check, status: 'warn', message: `${message} But ${note}` } : { check, status: 'ok', message };
}

export function lateFinding(trials: Trials): Finding | undefined {
  const ignored = trials.lateSolutions === 'ignore';
  const late = everyRun(trials).filter(({ record }) => hasLateSave(record));
  const onlyLate = late.filter(({ record }) => record.timely?.solution !== 'valid');
  const savedAt = ({ record, files }: FinishedRun): number =>
    (onlyLate.length > 0 ? files.saves?.[0]?.cpuSeconds : undefined) ?? record.savedAtSeconds ?? secondsUsed(record);
  const [worst] = (onlyLate.length > 0 || !ignored ? onlyLate : late).toSorted((a, b) => savedAt(b) - savedAt(a));
  if (!worst) return undefined;
  const { record } = worst;
  const seconds = Math.ceil(savedAt(worst) * 100) / 100;
  const earlier = Math.max(0.01, seconds - record.budgetSeconds);
  const when = `at ${seconds.toFixed(2)} ${clockWord(clockOf(record))} s, after its budget of ${record.budgetSeconds} s`;
  const remedy = `It must stop and save at least ${earlier.toFixed(2)} s earlier; leave a margin too.`;
  const counted = record.timely?.solution === 'valid' ? `, of cost ${formatCost(record.timely)}` : '';
  if (onlyLate.length === 0)
    return {
      check: 'late',
      status: 'warn',
      message: `${where(record)} its last save came ${when}, so an earlier one counts${counted}. ${remedy}`,
    };
  const effect = ignored
    ? 'Late solutions are ignored, so it has no result.'
    : 'Where late solutions are ignored, it would have no result.';
  return {
    check: 'late',
    status: ignored ? 'fail' : 'warn',
    message: `${where(record)} it first saved ${when}. ${effect} ${remedy}`,
  };
}

/** Of the first output that was not accepted, or else of the first. */
export function validatorFinding(trials: Trials): Finding | undefined {
  const judged = everyRun(trials).filter(({ transcript }) => transcript);
  const { record, transcript } = judged.find((run) => run.record.solution !== 'valid') ?? judged[0] ?? {};
  if (!record || !transcript) return undefined;
  const tail = logTail(transcript.printed, VALIDATOR_LINES);
  const matched = transcript.matched.map(quote).join(', ') || 'nothing';
  return {
    check: 'validator',
    status: record.solution === 'valid' ? 'ok' : 'warn',
    message: `${where(record)} the validator printed${tail ? `:\n${tail}` : ' nothing.'}\nThe patterns matched ${matched}.`,
  };
}

export function seedFindings({ runs: [first], again, noun, arrival }: Trials): Finding[] {
  if (!first || !again?.sameSeed.solutionHash || !again.otherSeed.solutionHash) return [];
  const repeats = again.sameSeed.solutionHash === first.solutionHash;
  const differs = again.otherSeed.solutionHash !== first.solutionHash;
  const told = arrival.call.arguments.some((argument) => argument.includes('{seed}'));
  const question = told ? 'Does it use the seed that it is given?' : 'Its "arguments" hold no {seed}.';
  return [
    repeats
      ? { check: 'repeatable', status: 'ok', message: `The same seed gave the same ${noun}.` }
      : {
          check: 'repeatable',
          status: 'warn',
          message: `The same seed gave two different ${noun}s. Draw all randomness from the seed. A search that paces itself by the clock will still differ, and should record what the clock decided.`,
        },
    differs
      ? { check: 'seeds', status: 'ok', message: `Another seed gave another ${noun}.` }
      : { check: 'seeds', status: 'warn', message: `Two different seeds gave the same ${noun}. ${question}` },
  ];
}
