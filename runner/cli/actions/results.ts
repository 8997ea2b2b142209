import { formatReceived, formatRuns } from '../../../results/result-rows.js';
import { receivedSolutions } from '../../../results/rounds/handed-in-rounds.js';
import type { TableFormat } from '../../../results/table.js';
import { withResults } from '../../competition/contest.js';
import { exclusionTest } from '../../competition/lineup.js';
import { runsOf } from '../../competition/plan.js';
import { selector, type Selection } from '../selection.js';
import { print } from '../terminal.js';

interface Options extends Selection {
  readonly file: string;
  readonly format: TableFormat;
  readonly replaced?: boolean;
}

export function results(options: Options): Promise<void> {
  return withResults(options.file, ({ competition, store, lineup }) => {
    const picks = selector(lineup, options);
    if (competition.settings.round === 2) {
      const runs = options.replaced ? store.runs.list('replaced') : runsOf(lineup, store.runs.list());
      return print(formatRuns(options.format, runs.filter(picks), exclusionTest(lineup)));
    }
    const solutions = receivedSolutions(lineup, store).filter(({ team, instance }) =>
      picks({ solver: team, instance }),
    );
    print(formatReceived(options.format, solutions, exclusionTest(lineup)));
  });
}
