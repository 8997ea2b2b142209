import { resolve } from 'node:path';
import { exportParts } from '../../../results/export.js';
import { InputError, quote } from '../../../xhstt/errors.js';
import { count, list } from '../../../xhstt/phrases.js';
import { writeArchiveFile } from '../../../xhstt/write/archive-file.js';
import { contestOf, withResults } from '../../competition/contest.js';
import { tell, warn } from '../terminal.js';

export function exportArchive({ file, out }: { readonly file: string; readonly out: string }): Promise<void> {
  return withResults(file, (results) => {
    const { competition } = results;
    if ([competition.database, resolve(competition.file)].includes(resolve(out))) {
      throw new InputError('This file belongs to the competition. Choose another --out.', { file: out });
    }
    const contest = contestOf(results);
    writeArchiveFile(out, exportParts(contest));
    contest.caveats.forEach(warn);
    const dated = results.field.instances
      .filter(({ xml }) => /<CostFunction>\s*\w*Sum/.test(xml()))
      .map(({ id }) => quote(id));
    if (dated.length > 0) {
      warn(
        `Today's HSEval refuses the 2012 cost function names in ${list(dated)}. They are kept, since renaming changes costs.`,
      );
    }
    if (contest.missingCases > 0)
      warn(`The standings are provisional: the archive leaves out ${count(contest.missingCases, 'unfinished case')}.`);
    tell(
      `Wrote ${out}: ${count(contest.cases.length, 'test case')}, ${count(contest.solvers.length, 'solution group')}.`,
    );
  });
}
