/** Recomputes a published report from the site alone. It opens no database, and runs nothing that the site holds. */
import type { Published } from '../../results/published/format.js';
import type { Seal } from '../../results/seal/seal.js';
import type { Finding } from '../check/findings.js';
import { withJudge, type JudgeSetup } from '../execution/judging.js';
import { checkCosts, checkInstances } from './costs.js';
import { evidenceOfFiles, type Evidence } from './evidence.js';
import { checkPages } from './pages.js';
import { checkRuns } from './runs.js';
import { checkSeals } from './seals.js';
import { readPublished } from './site-data.js';
import { checkStandings, scoreboardOf } from './standings.js';
import { withReadersValidator, type ReadersValidator } from './validator.js';
import { evidenceOfArchive } from './xhstt-evidence.js';

export interface VerifyOptions {
  readonly seal: Seal | undefined;
  /** For a site whose problem has one. */
  readonly validator: ReadersValidator | undefined;
  readonly warn: (message: string) => void;
}

export const NOT_PROVEN =
  'This cannot prove that a run was really made, by that program and within its limits; that a run without a solution ' +
  'left none; the times and earlier costs of saves, or when an entry came in; or that the history is whole.';

const XHSTT: JudgeSetup = { sandbox: 'bubblewrap', cgroup: false, hidden: [] };

async function rescore(
  folder: string,
  published: Published,
  evidence: Evidence,
  options: VerifyOptions,
): Promise<Finding[]> {
  if (published.evidence === 'none') {
    const message = 'The site was made from a table of costs. It holds no solutions, so no cost can be checked.';
    return [{ check: 'costs', status: 'warn', message }];
  }
  const findings = checkInstances(published, evidence);
  const judged = (setup: JudgeSetup): Promise<Finding[]> =>
    withJudge(setup, options.warn, (judge) => checkCosts(folder, published, evidence, judge));
  if (published.evidence === 'archive') return [...findings, ...(await judged(XHSTT))];
  if (!options.validator) {
    const message =
      "No cost was checked. Get the problem's validator from a source that you trust, and give it with --validator.";
    return [...findings, { check: 'costs', status: 'fail', message }];
  }
  return withReadersValidator(options.validator, published, async (setup) => {
    const same = setup.validator?.hash === published.provenance?.validator?.hash;
    const message = `Your validator${same ? ' is' : ', in its files or its settings, is not'} the one that the organizers used.`;
    return [...findings, { check: 'validator', status: same ? 'ok' : 'warn', message }, ...(await judged(setup))];
  });
}

export async function verifyRound(folder: string, options: VerifyOptions): Promise<Finding[]> {
  const published = readPublished(folder);
  const evidence = (published.evidence === 'archive' ? evidenceOfArchive : evidenceOfFiles)(folder, published);
  const board = scoreboardOf(published);
  const findings = [
    ...(await rescore(folder, published, evidence, options)),
    ...(published.provenance ? checkRuns(published, published.provenance, board) : []),
    ...checkStandings(published, board),
  ];
  const sound = findings.every(({ status }) => status !== 'fail');
  return [
    ...findings,
    ...checkPages(folder, published, board, evidence, sound),
    ...checkSeals(published, evidence, options.seal),
  ];
}
