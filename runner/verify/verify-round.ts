/** Recomputes a published report from the site alone. It opens no database, and runs nothing that the site holds. */
import type { Published } from '../../results/published/format.js';
import type { Seal } from '../../results/seal-format.js';
import { heed } from '../../support/heed.js';
import type { Caller } from '../caller.js';
import { passes, type Finding } from '../check/findings.js';
import { withJudge, type JudgeSetup } from '../execution/judging.js';
import { checkCosts, checkInstances } from './check-costs.js';
import { checkPages } from './check-pages.js';
import { checkRuns } from './check-runs.js';
import { checkSeals } from './check-seals.js';
import { checkStandings, scoreboardOf } from './check-standings.js';
import { evidenceOfFiles, type Evidence } from './evidence.js';
import { withReadersValidator, type ReadersValidator } from './readers-validator.js';
import { readPublished } from './site-data.js';
import { evidenceOfArchive } from './xhstt-evidence.js';

export interface RoundOptions {
  readonly seal: Seal | undefined;
  /** For a site whose problem has one. */
  readonly validator: ReadersValidator | undefined;
  readonly caller: Caller;
}

export const NOT_PROVEN =
  'This cannot prove that a run was really made, by that program and within its limits; that a run without a solution ' +
  'left none; the times and earlier costs of saves, or when an entry came in; or that the history is whole.';

const XHSTT: JudgeSetup = { sandbox: 'bubblewrap', cgroup: false, hidden: [] };

async function rescore(
  folder: string,
  published: Published,
  evidence: Evidence,
  options: RoundOptions,
): Promise<Finding[]> {
  if (published.evidence === 'none') {
    const message = 'The site was made from a table of costs. It holds no solutions, so no cost can be checked.';
    return [{ check: 'costs', status: 'warn', message }];
  }
  const findings = checkInstances(published, evidence);
  const judged = (setup: JudgeSetup): Promise<Finding[]> =>
    withJudge(setup, options.caller, (judge) => checkCosts(folder, published, evidence, judge));
  if (published.evidence === 'archive') return [...findings, ...(await judged(XHSTT))];
  if (!options.validator) {
    const message =
      "No cost was checked. Get the problem's validator from a source that you trust, and give it with --validator.";
    return [...findings, { check: 'costs', status: 'fail', message }];
  }
  return withReadersValidator(options.validator, published, options.caller, async (setup) => {
    const same = setup.validator?.hash === published.provenance?.validator?.hash;
    const message = `Your validator${same ? ' is' : ', in its files or its settings, is not'} the one that the organizers used.`;
    return [...findings, { check: 'validator', status: same ? 'ok' : 'warn', message }, ...(await judged(setup))];
  });
}

export async function verifyRound(folder: string, options: RoundOptions): Promise<Finding[]> {
  const published = readPublished(folder);
  const { signal } = options.caller;
  const evidence =
    published.evidence === 'archive'
      ? await evidenceOfArchive(folder, published, signal)
      : evidenceOfFiles(folder, published);
  const board = scoreboardOf(published);
  const findings = [
    ...(await rescore(folder, published, evidence, options)),
    ...(published.provenance ? checkRuns(published, published.provenance, board) : []),
    ...checkStandings(published, board),
  ];
  await heed(signal);
  const sound = passes(findings);
  return [
    ...findings,
    ...(await checkPages(folder, published, board, evidence, { sound, signal })),
    ...checkSeals(published, evidence, options.seal),
  ];
}
