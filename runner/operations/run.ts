import { detached, type DetachedContest } from '../../results/contest.js';
import { leaderboardOf, type Leaderboard } from '../../results/leaderboard/leaderboard.js';
import type { RunKey } from '../../results/record.js';
import { silenceAmongRuns, SILENT_VALIDATOR } from '../../results/silent-validator.js';
import { findChanges } from '../../results/terms/changes.js';
import { InputError, WorkError } from '../../support/errors.js';
import { operate, type Caller, type Control } from '../caller.js';
import type { CompetitionSource } from '../competition/competition.js';
import { slurmFolder } from '../competition/folders.js';
import { readCompetitionToRun } from '../competition/inputs.js';
import { limitWarnings } from '../competition/run-limits.js';
import { countCutOffAttempts } from '../execution/live-runs.js';
import { runLocally, type LocalOptions } from '../execution/local.js';
import { missingCases } from '../execution/plan.js';
import { contestOf } from '../session/contest-of.js';
import { warnOfBreaches } from '../session/seal-state.js';
import { TO_RUN, withSession, type Opening, type Session } from '../session/session.js';
import { cancelOnSlurm, runOnSlurm } from '../slurm/slurm-run.js';
import { unimportedHint } from '../slurm/spool.js';

export interface RunOptions extends LocalOptions {
  /** Goes on although a submission, an instance or a limit has changed. The leaderboard then says so. */
  readonly allowMixed?: boolean | undefined;
  /** Submits the runs to Slurm. */
  readonly slurm?: boolean | undefined;
  /** With `slurm`: returns once the runs are submitted, and lets the jobs go on. */
  readonly noWait?: boolean | undefined;
}

/** Every run was made and stored, and none of the validator's answers could be read. */
export class SilentValidator extends WorkError {
  constructor(readonly contest: DetachedContest) {
    const reason = silenceAmongRuns(contest.entries.map(({ run }) => run!)) ?? '';
    super(
      `${SILENT_VALIDATOR} ${reason}\nMend the validator or its patterns. Then "itc rejudge --rescore --apply" judges the stored outputs again, and repeats no run.`,
    );
  }
}

function refuseChanges({ lineup, versions, store, caller }: Session, allowMixed = false): void {
  const changes = findChanges(lineup, versions, store);
  const messages = changes.map(({ message }) => message);
  if (allowMixed || changes.every(({ upgrade }) => upgrade)) return messages.forEach(caller.warn);
  const choices =
    'Undo the change, or repeat those runs with "itc rejudge --changed", or keep them with "itc run --allow-mixed".';
  const rescore = changes.some(({ of }) => of === 'validator')
    ? ['For the validator alone, "itc rejudge --rescore" is enough, and repeats no run.']
    : [];
  throw new WorkError([...messages, choices, ...rescore].join('\n'));
}

/** `make` is given the runs that are missing. */
async function withMissingRuns<Result>(
  source: CompetitionSource,
  { opening, caller, allowMixed }: { opening: Opening; caller: Caller; allowMixed: boolean | undefined },
  make: (session: Session, missing: readonly RunKey[]) => Promise<Result>,
): Promise<Result> {
  const competition = await readCompetitionToRun(source);
  return withSession(competition, opening, caller, async (session) => {
    refuseChanges(session, allowMixed);
    warnOfBreaches(session, { newcomers: true });
    const missing = missingCases(session.lineup, session.store.runs.list()).flat();
    const { limits } = session.inputs;
    if (missing.length === 0) caller.tell('Nothing left to run.');
    else if (limits !== 'unknown') limitWarnings(limits).forEach(caller.warn);
    return make(session, missing);
  });
}

/** As `runCompetition`, with all the results behind the leaderboard. */
export function runToStandings(
  source: CompetitionSource,
  options: RunOptions & Control = {},
): Promise<DetachedContest> {
  const { allowMixed, slurm, noWait, jobs, oversubscribe, recalibrate } = options;
  return operate(options, (caller) => {
    if (slurm ? jobs !== undefined || oversubscribe || recalibrate : noWait)
      throw new InputError(
        '"noWait" goes only with "slurm", and "jobs", "oversubscribe" and "recalibrate" only without it.',
      );
    return withMissingRuns(source, { opening: TO_RUN, caller, allowMixed }, async (session, missing) => {
      const { competition, store } = session;
      if (slurm) {
        countCutOffAttempts(competition.database, store.runs.attempts);
        await runOnSlurm(session, { wait: !noWait });
      } else {
        const hint = missing.length > 0 && unimportedHint(slurmFolder(competition));
        if (hint) caller.warn(hint);
        await runLocally(session, missing, { jobs, oversubscribe, recalibrate, state: 'current' });
      }
      const contest = detached(contestOf(session));
      if (contest.caveats.includes(SILENT_VALIDATOR)) throw new SilentValidator(contest);
      return contest;
    });
  });
}

export async function runCompetition(
  source: CompetitionSource,
  options: RunOptions & Control = {},
): Promise<Leaderboard> {
  return leaderboardOf(await runToStandings(source, options));
}

export function planSlurmJobs(
  source: CompetitionSource,
  options: Pick<RunOptions, 'allowMixed'> & Control = {},
): Promise<string[]> {
  const opening = { ...TO_RUN, writes: false, locks: false };
  return operate(options, (caller) =>
    withMissingRuns(source, { opening, caller, allowMixed: options.allowMixed }, async (session) => {
      const scripts: string[] = [];
      await runOnSlurm(session, { wait: false, show: (script) => scripts.push(script) });
      return scripts;
    }),
  );
}

export function cancelSlurmJobs(source: CompetitionSource, control: Control = {}): Promise<number> {
  return operate(control, async () => cancelOnSlurm(slurmFolder(await readCompetitionToRun(source))));
}
