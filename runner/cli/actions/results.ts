import { formatRuns, formatSubmitted } from '../../../results/result-rows.js';
import { submittedSolutions } from '../../../results/rounds/open-rounds.js';
import type { TableFormat } from '../../../results/table.js';
import { withResults } from '../../competition/contest.js';
import { exclusionTest } from '../../competition/field.js';
import { runsOf } from '../../competition/plan.js';
import { selector, type Selection } from '../selection.js';
import { print } from '../terminal.js';

interface Options extends Selection {
  readonly file: string;
  readonly format: TableFormat;
  readonly replaced?: boolean;
}

export function results(options: Options): Promise<void> {
  return withResults(options.file, ({ competition, store, field }) => {
    const picks = selector(field, options);
    if (competition.settings.round === 2) {
      const runs = options.replaced ? store.runs.list('replaced') : runsOf(field, store.runs.list());
      return print(formatRuns(options.format, runs.filter(picks), exclusionTest(field)));
    }
    const solutions = submittedSolutions(field, store).filter(({ team, instance }) =>
      picks({ solver: team, instance }),
    );
    print(formatSubmitted(options.format, solutions, exclusionTest(field)));
  });
}
