/** Opens a competition for making runs: checked whole, locked against a second runner, and with its seeds drawn. */
import { dirname, resolve } from 'node:path';
import { sampleFiles } from '../../instances/samples.js';
import { lockDatabase } from '../../results/store/lock.js';
import { withStore } from '../../results/store/store.js';
import type { OnNote } from '../../support/errors.js';
import type { Patterns } from '../problem/validator/patterns.js';
import type { Submission } from '../submissions/submission.js';
import { versionLookup, type CurrentVersions } from './changes.js';
import { requireRuns, type Competition } from './competition.js';
import type { Results } from './contest.js';
import { readInstances } from './instances.js';
import { limitsVersion, readLimits, type Limits } from './limits.js';
import { lineupOf, withSeedsDrawn } from './lineup.js';
import { readSubmissions, readValidator, refuseLeaks, submissionCacheKey } from './submission.js';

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
  readonly setup: RunSetup;
  readonly current: CurrentVersions;
  readonly versionsNow: ReturnType<typeof versionLookup>;
}

export function slurmFolder(competition: Competition): string {
  const { folder } = competition.settings.slurm;
  return folder === undefined ? `${competition.database}.slurm` : resolve(competition.locate(folder));
}

function plain({ name, builtin, program, call, fingerprint, hash, settingFacts }: Submission): Submission {
  return { name, builtin, program, call, fingerprint, hash, settingFacts };
}

async function openSession(
  competition: Competition,
  store: Results['store'],
  options: SessionOptions,
): Promise<Session> {
  const { catalog } = store;
  const limits = readLimits(competition);
  const submissions = await readSubmissions(competition, catalog);
  const validator = await readValidator(competition, catalog);
  const programs = validator ? [...submissions, validator] : submissions;
  const instanceFiles = readInstances(competition, catalog, options.onNote);
  const lineup = withSeedsDrawn(lineupOf(competition, instanceFiles.instances, catalog.seeds()));
  const { database, settings } = competition;
  const secrets = [database, slurmFolder(competition), ...instanceFiles.files];
  if (settings.sandbox !== 'none') refuseLeaks(competition, submissions, secrets);
  const current = { instances: lineup.instances, submissions, validator, limits: limitsVersion(limits) };
  if (!options.dryRun) {
    store.transaction(() => {
      instanceFiles.save();
      if (!Array.isArray(settings.seeds)) catalog.addSeeds(lineup.seeds);
      for (const { hash, facts } of [...programs, current.limits]) catalog.addVersion(hash, facts);
      for (const { fingerprint, fileFacts } of programs) catalog.cache(submissionCacheKey(fingerprint), fileFacts);
    });
  }
  const folders = [dirname(resolve(competition.file)), ...programs.flatMap(({ program }) => program.dir ?? [])];
  const setup = {
    limits,
    sandbox: settings.sandbox,
    cgroup: settings.cgroup === 'auto',
    hidden: [...secrets, `${database}-wal`, ...folders, ...sampleFiles()],
    submissions: submissions.map(plain),
    patterns: settings.problem,
    validator: validator && plain(validator),
  };
  return { competition, store, lineup, setup, current, versionsNow: versionLookup(current) };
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
    return await withStore(competition.database, options.dryRun ? 'read' : 'write', async (store) =>
      use(await openSession(competition, store, options)),
    );
  } finally {
    unlock?.();
  }
}
