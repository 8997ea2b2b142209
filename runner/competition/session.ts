/** Opens a competition for making runs: checked whole, locked against a second runner, and with its seeds drawn. */
import { mkdirSync } from 'node:fs';
import { recordDeferrals, recordPresent } from '../../results/history/history.js';
import { lockDatabase } from '../../results/store/lock.js';
import { withStore } from '../../results/store/store.js';
import type { OnNote } from '../../support/errors.js';
import type { Patterns } from '../problem/validator/patterns.js';
import { needsPreparing } from '../submissions/prepare.js';
import { plainSubmission, type Submission } from '../submissions/submission.js';
import { versionLookup, type CurrentVersions } from './changes.js';
import { requireRuns, type Competition } from './competition.js';
import type { Results } from './contest.js';
import { buildsFolder, hiddenPaths } from './folders.js';
import { readInputs } from './inputs.js';
import { limitsVersion, type Limits } from './limits.js';
import { withSeedsDrawn } from './lineup.js';
import type { Arrivals } from './submission.js';
import { readyValidator } from './validator.js';

/** All that a host needs to make runs, as plain data. */
export interface RunSetup {
  readonly limits: Limits;
  readonly sandbox: 'bubblewrap' | 'none';
  readonly cgroup: boolean;
  readonly hidden: readonly string[];
  readonly submissions: readonly Submission[];
  /** Both are absent where the problem is XHSTT. */
  readonly patterns?: Patterns | undefined;
  readonly validator?: Submission | undefined;
}

export interface Session extends Results {
  /** Its validator is ready to run. Its submissions are not: `admitRuns` makes them so. */
  readonly setup: RunSetup;
  readonly arrivals: Arrivals;
  readonly current: CurrentVersions;
  readonly versionsNow: ReturnType<typeof versionLookup>;
}

async function openSession(
  competition: Competition,
  store: Results['store'],
  options: SessionOptions,
): Promise<Session> {
  const { catalog } = store;
  const { settings } = competition;
  const { limits, arrivals, validator, instanceFiles, ...read } = await readInputs(competition, catalog, options);
  const { submissions } = arrivals;
  const lineup = withSeedsDrawn(read.lineup);
  const programs = validator ? [...submissions, validator] : submissions;
  const current = { instances: lineup.instances, submissions, validator, limits: limitsVersion(limits) };
  if (!options.dryRun) {
    store.transaction(() => {
      recordPresent({ round: settings.round, lineup, versions: current }, store);
      instanceFiles.save();
      if (!Array.isArray(settings.seeds)) catalog.addSeeds(lineup.seeds);
      for (const { hash, facts } of [...programs, current.limits]) catalog.addVersion(hash, facts);
      for (const { contents } of programs) catalog.cache(...contents.cache);
    });
    // A sandbox can hide only what exists when it is set up.
    if (programs.some(needsPreparing)) mkdirSync(buildsFolder(competition), { recursive: true });
  }
  const setup = {
    limits,
    sandbox: settings.sandbox,
    cgroup: settings.cgroup === 'auto',
    hidden: hiddenPaths(competition, instanceFiles.files),
    submissions: submissions.map(plainSubmission),
    patterns: settings.problem,
    validator: options.dryRun ? validator && plainSubmission(validator) : await readyValidator(competition, catalog),
  };
  return { competition, store, lineup, setup, arrivals, current, versionsNow: versionLookup(current) };
}

interface SessionOptions {
  readonly onNote?: OnNote;
  /** Takes no lock and writes nothing. */
  readonly dryRun?: boolean | undefined;
}

export async function withSession<Result>(
  competition: Competition,
  options: SessionOptions,
  use: (session: Session) => Promise<Result>,
): Promise<Result> {
  requireRuns(competition);
  const unlock = options.dryRun ? undefined : lockDatabase(competition.database);
  try {
    return await withStore(competition.database, options.dryRun ? 'read' : 'write', async (store) => {
      const session = await openSession(competition, store, options);
      const result = await use(session);
      if (!options.dryRun) recordDeferrals(session.lineup, store);
      return result;
    });
  } finally {
    unlock?.();
  }
}
