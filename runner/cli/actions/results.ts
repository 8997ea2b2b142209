import { resultsCsv } from '../../../results/csv/results-csv.js';
import { formatRuns, formatSaves, type Listing } from '../../../results/result-rows.js';
import { WHY_NO_SAVES } from '../../../results/rounds/earlier.js';
import { receivedSolutions } from '../../../results/rounds/handed-in-rounds.js';
import { formatReceived } from '../../../results/rounds/received-rows.js';
import type { StoredRun } from '../../../results/store/runs.js';
import { formatTable, type TableFormat } from '../../../results/table.js';
import { InputError } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import { boardOf, withResults, type Results } from '../../competition/contest.js';
import { exclusionTest } from '../../competition/lineup.js';
import { runsOf } from '../../competition/plan.js';
import { selector, type Selection } from '../selection.js';
import { print, warn } from '../terminal.js';

interface Options extends Selection {
  readonly file: string;
  readonly format: TableFormat;
  readonly replaced?: boolean;
  readonly saves?: boolean;
}

function printSaves(format: TableFormat, runs: readonly StoredRun[], { store }: Results): void {
  const rows = runs.flatMap(({ id, solver, instance, seed }) =>
    (store.runs.saves(id) ?? []).map(({ cpuSeconds, infeasibility, objective }) => ({
      ...{ solver, instance, seed },
      ...{ cpuSeconds, infeasibility, objective },
    })),
  );
  print(formatSaves(format, rows));
  const without = runs.filter(({ hasSaves }) => !hasSaves).length;
  if (without > 0) warn(`There are no saves for ${count(without, 'run')}: ${WHY_NO_SAVES}.`);
}

export function results(options: Options): Promise<void> {
  return withResults(options.file, (opened) => {
    const { competition, store, lineup } = opened;
    const { format, replaced } = options;
    const picks = selector(lineup, options);
    const listing: Listing = {
      rules: lineup.rules,
      isExcluded: exclusionTest(lineup),
      write: (columns, rows) =>
        format === 'csv' && !replaced
          ? resultsCsv({ ...boardOf(opened), settings: [] }, columns, rows, picks)
          : formatTable(format, columns, rows),
    };
    if (competition.settings.round === 2) {
      const runs = (replaced ? store.runs.list('replaced') : runsOf(lineup, store.runs.list())).filter(picks);
      return options.saves ? printSaves(format, runs, opened) : print(formatRuns(runs, listing));
    }
    if (options.saves) throw new InputError('Only the runs of Round 2 have saves. Leave out --saves.');
    const solutions = receivedSolutions(lineup, store).filter(({ team, instance }) =>
      picks({ solver: team, instance }),
    );
    print(formatReceived(solutions, lineup, listing.write));
  });
}
