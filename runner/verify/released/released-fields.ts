/** The fields of site data 1 that follow from the others. */
import type { Contest } from '../../../results/contest.js';
import { RESULTS_FILE } from '../../../results/published/format.js';
import { lostDigitsCaveats } from '../../../results/ranking/lost-digits.js';
import type { TestCase } from '../../../results/ranking/rule.js';
import { standingsOf } from '../../../results/ranking/standings.js';
import { SILENT_VALIDATOR } from '../../../results/silent-validator.js';
import { quote } from '../../../support/errors.js';
import { asJson, firstDifference } from '../first-difference.js';
import type { Released } from './schema.js';

const QUOTED = '"(?:[^"\\\\]|\\\\.)*"';
const COST = '(?:none|[-+\\de./]+)';

/** The caveats of release 0.2 that rest on stored results which a site does not hold. */
const REMARK = new RegExp(
  `^(?:${[
    'Left out: \\d+ stored runs? whose solver, instance or seed is no longer in the competition',
    `The instance ${QUOTED} has changed since its runs; the results are for the earlier version`,
    '(?:Withdrawn by the organizer|Received after the deadline, and not counted|Counted although handed in for another round): \\d+ solutions?',
    'Left out, as the team or the instance is no longer in the competition: \\d+ solutions?',
    '(?:Scored again, as the instance has changed since|Judged against an earlier version of the instance): \\d+ solutions?',
    `The best known cost of ${QUOTED} was ${COST} when solutions came in, and is now ${COST}`,
  ].join('|')})\\.$`,
);

/** Among runs that is worked out. */
const MIXED_HAND_INS = 'The results mix the verdicts of different validators.';

export function remarksAmong({ caveats, entries }: Released): string[] {
  const hasRuns = entries.some((entry) => 'run' in entry);
  return caveats.filter((caveat) => REMARK.test(caveat) || (caveat === MIXED_HAND_INS && !hasRuns));
}

function plainCases(cases: readonly TestCase[] = []): unknown {
  return cases.map(({ instance, seed, results }) => [
    instance,
    seed,
    results.map((result) => (typeof result === 'string' ? result : [result.infeasibility, result.objective])),
  ]);
}

function evidenceOf({ provenance, timetables }: Contest): string {
  return timetables ? 'archive' : provenance ? 'files' : 'none';
}

/** Each field as it is stated, and as it is due. */
function derivedFields(stated: Released, contest: Contest): Record<string, readonly [unknown, unknown]> {
  const later = [SILENT_VALIDATOR, ...lostDigitsCaveats(contest.entries)];
  const { provenance } = contest;
  const { timeLimit, table, archiveHash } = {
    timeLimit: undefined,
    table: undefined,
    archiveHash: undefined,
    ...stated,
  };
  return {
    evidence: [
      [stated.evidence, archiveHash !== undefined],
      [evidenceOf(contest), contest.timetables !== undefined],
    ],
    round: [stated.round, contest.round],
    rules: [stated.rules, contest.rules],
    solvers: [stated.solvers, contest.solvers],
    unranked: [stated.unranked, contest.unranked],
    instances: [stated.instances, contest.instances],
    missingCases: [stated.missingCases, contest.missingCases],
    settings: [stated.settings, contest.settings],
    caveats: [stated.caveats, table ? contest.caveats : contest.caveats.filter((caveat) => !later.includes(caveat))],
    timeLimit: [timeLimit, contest.earlier?.timeLimit],
    standings: [stated.standings.map(({ solver }) => solver), standingsOf(contest).map(({ solver }) => solver)],
    entries: [stated.entries.length, contest.entries.length],
    'provenance.seeds': ['provenance' in stated ? stated.provenance.seeds : undefined, provenance?.seeds],
    'provenance.limits': ['provenance' in stated ? stated.provenance.limits : undefined, provenance?.limits],
    table: [
      table && [table.cases, table.casesWithoutExclusions].map(plainCases),
      table && [contest.cases, contest.casesWithoutExclusions].map(plainCases),
    ],
  };
}

export function releasedDataFaults(stated: Released, contest: Contest): string[] {
  return Object.entries(derivedFields(stated, contest))
    .filter(([, [given, due]]) => firstDifference(asJson(given), asJson(due)))
    .map(([field]) => `In ${RESULTS_FILE}, ${quote(field)} is not what the rest of the site gives.`);
}
