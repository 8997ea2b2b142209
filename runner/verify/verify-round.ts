/** Recomputes a published round from its folder alone. It opens no database, and runs nothing that the site holds. */
import { join } from 'node:path';
import type { Contest } from '../../results/contest.js';
import { PUBLISHED_FORMAT, RESULTS_FILE } from '../../results/published/format.js';
import type { Seal } from '../../results/seal-format.js';
import { count } from '../../support/phrases.js';
import type { Caller } from '../caller.js';
import { passes, type Finding } from '../check/findings.js';
import { withJudge, type JudgeSetup } from '../execution/judging.js';
import { checkCosts, checkInstances, checkSolutions } from './check-costs.js';
import { checkFrontPage, checkPages } from './check-pages.js';
import { checkRuns } from './check-runs.js';
import { checkSeals } from './check-seals.js';
import { checkStandings } from './check-standings.js';
import type { Claims } from './claims.js';
import { organizersWord } from './organizers-word.js';
import { readClaims } from './read-claims.js';
import { commandHint, withReadersValidator, type ReadersValidator } from './readers-validator.js';
import { rebuild } from './rebuild.js';
import { readReleasedClaims } from './released/released-claims.js';
import { A_SITE, ForeignData, parseJson, readSiteFile } from './site-data.js';

export interface RoundOptions {
  readonly seal: Seal | undefined;
  /** For a site whose problem has one. */
  readonly validator: ReadersValidator | undefined;
  readonly caller: Caller;
}

export interface VerifiedRound {
  readonly findings: readonly Finding[];
  /** Only where the round could be written again, with the paths of its files. */
  readonly whole?: { readonly claims: Claims; readonly contest: Contest; readonly paths: readonly string[] };
}

export const NOT_PROVEN =
  'This cannot prove that a run was really made, by that program and within its limits; that a run without a solution ' +
  'left none; the times and earlier costs of saves; when an entry came in, or that none was dropped; or that the history is whole.';

const XHSTT: JudgeSetup = { sandbox: 'bubblewrap', cgroup: false, hidden: [] };

async function judgeAgain(
  claims: Claims,
  { provenance }: Contest,
  { validator, caller }: RoundOptions,
): Promise<Finding[]> {
  const judged = (setup: JudgeSetup): Promise<Finding[]> =>
    withJudge(setup, caller, (judge) => checkCosts(claims, judge));
  if (!provenance?.validator) return judged(XHSTT);
  if (!validator) {
    const message = `No cost was checked. Get the problem's validator from a source that you trust, and give it with --validator.${commandHint(provenance)}`;
    return [{ check: 'costs', status: 'fail', message }];
  }
  return withReadersValidator(validator, provenance, caller, async (setup) => {
    const same = setup.validator?.hash === provenance.validator!.hash;
    const message = `Your validator${same ? ' is' : ', in its files or its settings, is not'} the one that the organizers used.`;
    return [{ check: 'validator', status: same ? 'ok' : 'warn', message }, ...(await judged(setup))];
  });
}

/** What can be said of the costs without judging anything. */
function costsUnchecked({ withheld }: Contest): Finding {
  const secret = withheld?.secretInstances ? `, and ${count(withheld.secretInstances, 'instance')}` : '';
  const overall = withheld?.overall ? " The overall standings are the organizer's word." : '';
  const cause = withheld
    ? `The competition is not revealed. The site withholds the solutions${secret}`
    : 'The site was made from a table of costs. It holds no solutions';
  return { check: 'costs', status: 'warn', message: `${cause}, so no cost can be checked.${overall}` };
}

function read(folder: string, signal: AbortSignal): Promise<Claims> {
  const text = String(readSiteFile(folder, RESULTS_FILE) ?? '');
  const content = parseJson(join(folder, RESULTS_FILE), text, A_SITE, PUBLISHED_FORMAT) as {
    formatVersion?: unknown;
  } | null;
  return (content?.formatVersion === 1 ? readReleasedClaims : readClaims)(folder, content, signal);
}

async function check(claims: Claims, options: RoundOptions): Promise<VerifiedRound> {
  const { signal } = options.caller;
  const { source } = claims.head;
  const contest = rebuild(claims);
  const hasSolutions = source === 'competition' || source === 'archives';
  const files = [
    ...(source === 'table' ? [] : checkInstances(claims)),
    ...(hasSolutions ? await checkSolutions(claims, signal) : []),
  ];
  const costs = hasSolutions ? await judgeAgain(claims, contest, options) : [costsUnchecked(contest)];
  const results = [...checkRuns(claims, contest), ...checkStandings(claims, contest)];
  const seals = checkSeals(contest, options.seal);
  // The pages can be written whether or not the reader has given a validator.
  const isSound = passes([...files, ...results, ...(contest.timetables ? costs : [])]);
  const { findings, paths } = isSound ? await checkPages(claims, contest, signal) : checkFrontPage(claims, contest);
  return {
    findings: [
      ...files,
      ...costs,
      ...results,
      ...findings,
      ...seals.findings,
      ...organizersWord(claims, contest, seals.opened),
    ],
    whole: paths && { claims, contest, paths },
  };
}

export async function verifyRound(folder: string, options: RoundOptions): Promise<VerifiedRound> {
  try {
    return await check(await read(folder, options.caller.signal), options);
  } catch (error) {
    if (!(error instanceof ForeignData)) throw error;
    return { findings: [{ check: 'data', status: 'fail', message: error.message }] };
  }
}
