/** The results had the time limit been shorter, worked out from the saves that each run kept. */
import { InputError } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import { secondsOnHost } from '../../checkpoints.js';
import { secondsUsed } from '../../clock.js';
import type { Contest, Entry } from '../../contest.js';
import { verdictUnder } from '../../late-rule.js';
import { casesOf } from '../../ranking/cases.js';
import type { RunRecord, Save, Verdict } from '../../record.js';
import { rowsOf } from './case-rows.js';
import { lateCaveats } from './late-caveats.js';

export const WHY_NO_SAVES =
  'a run has none if an earlier release stored it, or if it was rescored against another instance or validator';

const MISSING: Verdict = { solution: 'missing' };

interface Reached {
  readonly verdict: Verdict;
  /** A later save that was in time may have been thinned away. */
  readonly thinned: boolean;
}

/** Whether a run's result within its budget stood after `seconds` of its own host. */
export function hasEndedBy(seconds: number, run: RunRecord): boolean {
  return secondsUsed(run) <= seconds || (run.late !== null && seconds >= run.budgetSeconds);
}

/** What a run had reached after `seconds` of its own host. Undefined where that is not known. */
function reachedBy(seconds: number, run: RunRecord, saves: readonly Save[] | undefined): Reached | undefined {
  if (hasEndedBy(seconds, run)) return { verdict: verdictUnder('ignore', run), thinned: false };
  if (!saves) return undefined;
  const save = saves.findLast(({ cpuSeconds }) => cpuSeconds <= seconds);
  if (!save) return { verdict: MISSING, thinned: false };
  const { infeasibility, objective, thinnedAtSeconds = Infinity } = save;
  return { verdict: { solution: 'valid', infeasibility, objective }, thinned: thinnedAtSeconds <= seconds };
}

function caveatsAt(seconds: number, timeLimit: number, thinned: number, unknownCases: number): string[] {
  return [
    `Each run counts with its last save within ${seconds} of the ${timeLimit} seconds. A solver that had been told of that limit might have done better.`,
    thinned > 0 &&
      `For ${count(thinned, 'result')} an earlier save stands in, since the last one by then was thinned away.`,
    unknownCases > 0 && `Left out: ${count(unknownCases, 'test case')} with a run that has no saves; ${WHY_NO_SAVES}.`,
  ].filter((caveat) => caveat !== false);
}

/** Undefined where no run has saves. The saves are loaded once, at the first call of `at`. */
export function earlierOf(contest: Contest, timeLimit: number): Contest['earlier'] {
  if (!contest.entries.some(({ loadSaves }) => loadSaves)) return undefined;
  let loaded: { saves: (readonly Save[] | undefined)[]; rows: Entry[][]; caveats: string[] } | undefined;
  function load(): NonNullable<typeof loaded> {
    const aboutLateSaves = lateCaveats(contest);
    return {
      saves: contest.entries.map(({ loadSaves }) => loadSaves?.()),
      rows: rowsOf(contest),
      caveats: contest.caveats.filter((caveat) => !aboutLateSaves.includes(caveat)),
    };
  }

  function at(seconds: number): Contest {
    if (seconds > timeLimit)
      throw new InputError(
        `The runs had a time limit of ${timeLimit} s, so nothing is known of ${seconds} s. Ask for at most ${timeLimit}.`,
      );
    const { saves, rows, caveats } = (loaded ??= load());
    const then = new Map<Entry, Entry>();
    let thinned = 0;
    contest.entries.forEach((entry, position) => {
      const reached = entry.run && reachedBy(secondsOnHost(seconds, timeLimit, entry.run), entry.run, saves[position]);
      if (!reached) return;
      then.set(entry, { ...entry, verdict: reached.verdict });
      thinned += Number(reached.thinned);
    });
    const known = rows.filter((row) => row.every((entry) => then.has(entry)));
    const rules = { ...contest.rules, lateSolutions: 'ignore' } as const;
    return {
      ...contest,
      ...casesOf(
        known.map((row) => row.map((entry) => then.get(entry)!)),
        rules,
      ),
      rules,
      entries: [...then.values()],
      caveats: [...caveatsAt(seconds, timeLimit, thinned, rows.length - known.length), ...caveats],
      // Earlier saves have kept only their costs.
      files: undefined,
      timetables: undefined,
      earlier: undefined,
    };
  }
  return { timeLimit, at };
}
