import type { Contest } from '../../results/contest.js';
import { hasDatedCostFunctions } from '../../results/published/hseval.js';
import { exportParts } from '../../results/xhstt/export-parts.js';
import { InputError, quote } from '../../support/errors.js';
import { isWithin, realPath } from '../../support/files.js';
import { heed } from '../../support/heed.js';
import { count, list } from '../../support/phrases.js';
import { writeArchiveFile } from '../../xhstt/write/archive-file.js';
import { operate, type Caller, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { contestOf, requireDatabase, warnOfChanges } from '../session/contest-of.js';
import { TO_READ, withSession, type Session } from '../session/session.js';

export interface Exported {
  readonly cases: number;
  readonly solutionGroups: number;
}

/** The archive must not replace an instance's file, nor land where a solver could read it. */
function refuseOwnFiles({ competition, lineup }: Session, out: string): void {
  const folders = competition.solvers.flatMap(({ dir }) => (dir === undefined ? [] : competition.locate(dir)));
  const own = [...folders, ...lineup.instances.flatMap(({ file }) => file ?? [])];
  if (own.some((path) => isWithin(realPath(out), realPath(path))))
    throw new InputError("This is an instance's file, or in a submission's folder. Choose another --out.", {
      file: out,
    });
}

function sayWhatDiffers(contest: Contest, { warn, tell }: Caller): void {
  contest.caveats.forEach(warn);
  const dated = contest.instances.filter((id) => hasDatedCostFunctions(contest.timetables!.instance(id))).map(quote);
  if (dated.length > 0) {
    warn(
      `Today's HSEval refuses the 2012 cost function names in ${list(dated)}. They are kept, since renaming changes costs.`,
    );
  }
  const { ranking, sets = [] } = contest.rules;
  if (ranking === 'pooled')
    warn('An archive cannot state its rule. Rank it with "itc rank --ranking pooled"; HSEval ranks by case.');
  else if (ranking !== 'by-case')
    warn('An archive cannot state its rule, and HSEval ranks by case. "itc results --format csv" keeps the rule.');
  const idle = sets.filter(({ ranked }) => !ranked).map(({ name }) => quote(name));
  if (idle.length > 0) tell(`Left out, as their set is not ranked: the solutions on ${list(idle)}.`);
  if (contest.unranked.length > 0)
    tell(`Left out, as they are not ranked: ${list(contest.unranked.map(({ solver }) => quote(solver)))}.`);
  if (contest.missingCases > 0)
    warn(`The standings are provisional: the archive leaves out ${count(contest.missingCases, 'unfinished case')}.`);
}

export function exportArchive(
  source: CompetitionSource,
  options: { readonly out: string } & Control,
): Promise<Exported> {
  return operate(options, (caller) =>
    withSession(readCompetition(source), TO_READ, caller, async (session) => {
      warnOfChanges(session);
      requireDatabase(session.competition);
      refuseOwnFiles(session, options.out);
      const contest = contestOf(session);
      await heed(caller.signal);
      writeArchiveFile(options.out, exportParts(contest));
      sayWhatDiffers(contest, caller);
      return { cases: contest.cases.length, solutionGroups: contest.solvers.length };
    }),
  );
}
