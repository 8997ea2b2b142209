/** Writes a contest as one archive whose ranking, by `itc rank` or by HSEval, is the contest's leaderboard. */
import { quote, WorkError } from '../../support/errors.js';
import type { Instance } from '../../xhstt/model.js';
import { archiveParts } from '../../xhstt/write/archive.js';
import { solutionElement, writeSolution } from '../../xhstt/write/solution.js';
import { escapeAttribute } from '../../xhstt/xml/text.js';
import type { Contest, Entry, Timetables } from '../contest.js';
import { caseKey, NO_SEED } from '../ranking/cases.js';
import { STAND_IN } from './archive-ranking.js';

/** Holds no user's text, because HSEval looks for its key words anywhere in it. */
function describe({ seed, excluded }: Entry, failed: boolean): string {
  const words = [seed !== NO_SEED && `randseed=${seed}`, excluded && 'excluded', failed && STAND_IN];
  return words.filter(Boolean).join(' ');
}

/** A solution that is invalid on purpose: it ranks as a failure, and makes its test case exist. */
function failure(instance: Instance, description: string): string {
  let unknown = 'no-valid-solution';
  while (instance.index.events.has(unknown)) unknown += '-';
  const events = `<Events><Event Reference="${escapeAttribute(unknown)}"/></Events>`;
  return solutionElement(instance.id, events, { description });
}

/** An archive holds one version of each instance, against which a run of another version would cost something else. */
export function refuseMixedInstances({ entries, instanceDetails, solvers }: Contest): void {
  if (!entries.some(({ run }) => run)) return;
  const hashes = new Map(instanceDetails.map(({ id, hash }) => [id, hash]));
  const stray = entries.find(
    ({ solver, instance, run }) => run?.instanceHash !== hashes.get(instance) && solvers.includes(solver),
  );
  if (!stray) return;
  throw new WorkError(
    `The results mix versions of the instance ${quote(stray.instance)}. Use "itc rejudge --changed" first.`,
  );
}

/**
 * A failed run is left out, which ranks as a failure. Two kinds need a stand-in: an excluded run, since only a valid
 * solution can carry the flag, and the runs of a case with no solution at all, which would vanish from the ranking.
 * Unfinished cases and unranked solvers are not in the standings, so they are not in the archive.
 */
export function solutionWriter(
  { solvers, cases }: Contest,
  timetables: Timetables,
): (entry: Entry, instance: Instance) => string | undefined {
  const ranked = new Set(solvers);
  const allFailed = new Map(cases.map((one) => [caseKey(one), one.results.every((result) => result === 'failed')]));
  return (entry, instance) => {
    if (!ranked.has(entry.solver) || !allFailed.has(caseKey(entry))) return undefined;
    const description = describe(entry, entry.verdict.solution !== 'valid');
    if (entry.verdict.solution === 'valid') {
      const runningTime = entry.run?.cpuSeconds.toFixed(2);
      return writeSolution(timetables.solution(entry, instance), { description, runningTime });
    }
    if (entry.excluded) return solutionElement(instance.id, '', { description });
    return allFailed.get(caseKey(entry)) ? failure(instance, description) : undefined;
  };
}

/** An archive with a group for each ranked solver. */
export function contestArchive<Part>(
  { name, round, solvers, entries }: Contest,
  instances: Iterable<Pick<Instance, 'xml'>>,
  solutionsOf: (solver: string) => Iterable<Part>,
): Iterable<string | Part> {
  const latest = entries.reduce((date, { run }) => (run && run.finishedAt > date ? run.finishedAt : date), '');
  const about = { Date: latest.slice(0, 10), Description: `Round ${round} of ${name}` };
  return archiveParts({
    metadata: { Name: name, Contributor: 'itc-harness', ...about },
    instances,
    groups: solvers.map((id) => ({ id, metadata: { Contributor: id, ...about }, solutions: solutionsOf(id) })),
  });
}

export function exportParts(contest: Contest): Iterable<string> {
  refuseMixedInstances(contest);
  const { timetables } = contest;
  if (!timetables)
    throw new WorkError(
      'Only an XHSTT competition has an archive. "itc report" publishes every solution, and "itc results --format csv" every cost.',
    );
  const instances = new Map(contest.instances.map((id) => [id, timetables.instance(id)]));
  const write = solutionWriter(contest, timetables);
  return contestArchive(contest, instances.values(), function* (solver) {
    for (const entry of contest.entries) {
      const xml = entry.solver === solver && write(entry, instances.get(entry.instance)!);
      if (xml) yield xml;
    }
  });
}
