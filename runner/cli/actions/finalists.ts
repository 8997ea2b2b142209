import { standingsOf } from '../../../results/leaderboard/standings.js';
import { cutAt } from '../../../results/rounds/qualifying.js';
import { column, formatTable, json, type Column, type TableFormat } from '../../../results/table.js';
import { quote, WorkError } from '../../../support/errors.js';
import { count, list } from '../../../support/phrases.js';
import { withContest } from '../../competition/contest.js';
import { writeFinal } from '../../rounds/final-file.js';
import { print, tell, warn } from '../terminal.js';

interface Options {
  readonly file: string;
  readonly count: number;
  readonly ties: 'include' | 'exclude';
  readonly out?: string;
  readonly format: TableFormat;
}

export function finalists({ file, count: places, ties, out, format }: Options): Promise<void> {
  return withContest(file, async (contest, { competition }) => {
    if (competition.settings.round === 1)
      throw competition.fault(['round'], 'Round 1 has prizes and no ranks. Qualify from Round 2 or 3.');
    const { cases, missingCases, caveats } = contest;
    if (missingCases > 0 || cases.length === 0) {
      throw new WorkError(
        `The qualifying round is not finished: ${count(missingCases, 'case')} missing, ${cases.length} ranked. Finish it first.`,
      );
    }
    const { clear, tied } = cutAt(standingsOf(contest), places);
    const chosen = ties === 'include' ? [...clear, ...tied] : clear;
    const columns: Column<(typeof chosen)[number]>[] = [
      column('place', 'Place'),
      column('solver', 'Finalist'),
      column('averageRank', 'Average rank', (row) => row.averageRank!.toFixed(2)),
      column('cases', 'Cases'),
    ];
    print(
      format === 'json'
        ? json({ finalists: chosen, tiedAtCut: tied.map(({ solver }) => solver) })
        : formatTable(format, columns, chosen),
    );
    caveats.forEach(warn);
    if (tied.length > 0) {
      const decision =
        ties === 'include' ? 'All of them qualify; --ties exclude leaves them out.' : 'None of them qualifies.';
      warn(
        `The cut after ${places} falls in a tie: ${list(tied.map(({ solver }) => quote(solver)))} share place ${tied[0]!.place}. ${decision}`,
      );
    }
    if (out === undefined) return tell("Add --out FILE to write the final's solver list.");
    if (chosen.length === 0)
      throw new WorkError(`Nobody qualifies, so ${out} was not written. Use --ties include, or a larger --count.`);
    const removed = await writeFinal(
      competition,
      chosen.map(({ solver }) => solver),
      out,
    );
    if (removed.length > 0) tell(`Removed from ${out}, as they did not qualify: ${list(removed.map(quote))}.`);
    tell(
      `Wrote ${count(chosen.length, 'finalist')} to ${out}. Check its "instances", and what each finalist "contributed".`,
    );
  });
}
