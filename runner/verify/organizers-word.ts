/** The fields of a site's data that can neither be worked out nor compared with a seal. docs/verifying.md lists them. */
import type { Contest } from '../../results/contest.js';
import type { OpenedSeal } from '../../results/seal-format.js';
import { heedsBestKnown } from '../../results/terms/terms.js';
import { quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import type { Claims } from './claims.js';

const OF_ANY_SITE = ['name', 'writtenBy', 'reportOptions'];

/** A path leaves out the places in lists, and covers all that is below it. */
export const ORGANIZERS_WORD = {
  competition: [
    ...[...OF_ANY_SITE, 'history', 'remarks', 'setAside', 'unranked.reason', 'machines', 'instanceDetails.fileName'],
    ...['provenance.logLimit', 'provenance.programs.organizersKeys', 'provenance.programs.statedKeys'],
    ...['provenance.seals.sealedAt', 'entries.run.machine', 'entries.run.measured', 'entries.run.uncounted'],
    ...['entries.saves', 'entries.logs', 'entries.receipt', 'entries.verdict.reason', 'entries.verdict.rejected'],
  ],
  unheededBestKnown: ['instanceDetails.bestKnown'],
  unsealedSubmissions: ['provenance.entrants', 'provenance.programs'],
  unsealed: ['round', 'rules', 'instanceDetails', 'provenance'],
};

const OF_OTHER_SOURCES = {
  withheld: [...OF_ANY_SITE, 'round', 'rules', 'unranked', 'instanceDetails', 'setAside', 'withheld', 'entries'],
  archives: [
    ...[...OF_ANY_SITE, 'rules.ranking', 'solvers', 'instanceDetails'],
    ...['entries.solver', 'entries.seed', 'entries.excluded', 'entries.verdict.reason'],
  ],
  table: ['everything but the standings'],
};

const OF_FORMAT_1 = [
  ...[...OF_ANY_SITE, 'history', 'unranked.reason', 'instanceDetails.fileName', 'provenance.seals.sealedAt'],
  ...['provenance.validator.patterns', 'entries.run but for its versions and budget', 'entries.saves'],
  ...['entries.verdict.reason', 'the times of prizes', 'the caveats on results that are not published', 'the logs'],
];

function fieldsOf({ head, formatVersion }: Claims, { rules, round }: Contest, seal: OpenedSeal | undefined): string[] {
  if (head.source !== 'competition') return OF_OTHER_SOURCES[head.source];
  const { competition, unheededBestKnown, unsealed, unsealedSubmissions } = ORGANIZERS_WORD;
  const always = formatVersion === 1 ? OF_FORMAT_1 : competition;
  if (!seal) return [...always, ...unsealed];
  return [
    ...always,
    ...(heedsBestKnown({ ...rules, round }) ? [] : unheededBestKnown),
    ...(seal.commitments.submissions ? [] : unsealedSubmissions),
  ];
}

export function organizersWord(claims: Claims, contest: Contest, seal: OpenedSeal | undefined): Finding[] {
  const check = 'word';
  const message = `Taken on the organizer's word: ${fieldsOf(claims, contest, seal).join(', ')}.`;
  const programs = claims.formatVersion === 1 ? [] : (contest.provenance?.programs ?? []);
  const names = programs
    .filter(({ facts }) => !facts)
    .map(({ solver }) => (solver === null ? 'the validator' : quote(solver)));
  const unbound = `No hash bears out the keys of ${list(names)}: the site withholds a value in the environment, or has no record.`;
  return [
    { check, status: 'ok', message },
    ...(names.length > 0 ? [{ check, status: 'warn', message: unbound } as const] : []),
  ];
}
