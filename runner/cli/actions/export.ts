import { hasDatedCostFunctions } from '../../../results/published/hseval.js';
import { exportParts } from '../../../results/xhstt/export.js';
import { InputError, quote } from '../../../support/errors.js';
import { isWithin, realPath } from '../../../support/files.js';
import { count, list } from '../../../support/phrases.js';
import { writeArchiveFile } from '../../../xhstt/write/archive-file.js';
import { requireDatabase, withContest, type Results } from '../../competition/contest.js';
import { tell, warn } from '../terminal.js';

/** The archive must not replace an instance's file, nor land where a solver could read it. */
function refuseOwnFiles({ competition, lineup }: Results, out: string): void {
  const folders = competition.solvers.flatMap(({ dir }) => (dir === undefined ? [] : competition.locate(dir)));
  if (
    [...folders, ...lineup.instances.flatMap(({ file }) => file ?? [])].some((own) =>
      isWithin(realPath(out), realPath(own)),
    )
  ) {
    throw new InputError("This is an instance's file, or in a submission's folder. Choose another --out.", {
      file: out,
    });
  }
}

export function exportArchive({ file, out }: { readonly file: string; readonly out: string }): Promise<void> {
  return withContest(file, (contest, results) => {
    requireDatabase(results.competition);
    refuseOwnFiles(results, out);
    writeArchiveFile(out, exportParts(contest));
    contest.caveats.forEach(warn);
    const dated = contest.instances.filter((id) => hasDatedCostFunctions(contest.timetables!.instance(id))).map(quote);
    if (dated.length > 0) {
      warn(
        `Today's HSEval refuses the 2012 cost function names in ${list(dated)}. They are kept, since renaming changes costs.`,
      );
    }
    if (contest.rules.ranking === 'pooled')
      warn('An archive cannot state its rule. Rank it with "itc rank --ranking pooled"; HSEval ranks by case.');
    if (contest.unranked.length > 0)
      tell(`Left out, as they are not ranked: ${list(contest.unranked.map(({ solver }) => quote(solver)))}.`);
    if (contest.missingCases > 0)
      warn(`The standings are provisional: the archive leaves out ${count(contest.missingCases, 'unfinished case')}.`);
    tell(
      `Wrote ${out}: ${count(contest.cases.length, 'test case')}, ${count(contest.solvers.length, 'solution group')}.`,
    );
  });
}
