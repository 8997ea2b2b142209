import type { Contest } from '../../../results/contest.js';
import type { LeaderboardOptions } from '../../../results/leaderboard/leaderboard.js';
import { withoutDisqualified } from '../../../results/rounds/lineup.js';
import { silenceAmongRuns, SILENT_VALIDATOR } from '../../../results/rounds/silent-validator.js';
import type { StoredRun } from '../../../results/store/runs.js';
import { InputError, WorkError } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import { findChanges } from '../../competition/changes.js';
import { contestOf } from '../../competition/contest.js';
import { slurmFolder } from '../../competition/folders.js';
import { readCompetitionToRun } from '../../competition/inputs.js';
import { limitWarnings } from '../../competition/limits.js';
import { missingCases, runsOf } from '../../competition/plan.js';
import { sealWarnings, termsNow } from '../../competition/sealing.js';
import { withSession, type Session } from '../../competition/session.js';
import { countCutOffAttempts } from '../../execution/live-runs.js';
import { runLocally, type LocalOptions } from '../../execution/local.js';
import { unimportedHint } from '../../slurm/spool.js';
import { cancelOnSlurm, runOnSlurm } from '../../slurm/submit.js';
import { NotePrinter } from '../notes.js';
import { printLeaderboard } from '../print-leaderboard.js';
import { withProgress } from '../progress.js';
import { print, tell, warn } from '../terminal.js';

interface Options extends LocalOptions, Pick<LeaderboardOptions, 'format'> {
  readonly file: string;
  readonly allowMixed?: boolean;
  readonly slurm?: boolean;
  readonly noWait?: boolean;
  readonly dryRun?: boolean;
  readonly cancel?: boolean;
}

function refuseChanges({ lineup, current, store }: Session, stored: readonly StoredRun[], allowMixed = false): void {
  const changes = findChanges(withoutDisqualified(lineup, runsOf(lineup, stored)), current, store.catalog);
  const messages = changes.map(({ message }) => message);
  if (allowMixed || changes.every(({ upgrade }) => upgrade)) return messages.forEach(warn);
  const choices =
    'Undo the change, or repeat those runs with "itc rejudge --changed", or keep them with "itc run --allow-mixed".';
  const judgedOtherwise = messages.some((message) => message.startsWith('The validator'));
  const rescore = judgedOtherwise
    ? ['For the validator alone, "itc rejudge --rescore" is enough, and repeats no run.']
    : [];
  throw new WorkError([...messages, choices, ...rescore].join('\n'));
}

/** Returns the stored runs, so that they are read only once when nothing is missing. */
async function complete(session: Session, options: Options): Promise<StoredRun[] | undefined> {
  const stored = session.store.runs.skim();
  refuseChanges(session, stored, options.allowMixed);
  sealWarnings(session.store.catalog, termsNow(2, session.lineup, session.current)).forEach(warn);
  if (options.slurm && !options.dryRun) countCutOffAttempts(session.competition.database, session.store.runs.attempts);
  const missing = missingCases(session.lineup, stored).flat();
  const hint = missing.length > 0 && !options.slurm && unimportedHint(slurmFolder(session.competition));
  if (hint) warn(hint);
  if (missing.length > 0) limitWarnings(session.setup.limits).forEach(warn);
  await withProgress((progress) =>
    options.slurm
      ? runOnSlurm(session, stored, { progress, wait: !options.noWait, show: options.dryRun ? print : undefined })
      : runLocally(session, missing, { ...options, state: 'current', progress }),
  );
  if (missing.length > 0) return undefined;
  tell('Nothing left to run.');
  return stored;
}

function refuseSilentValidator({ caveats, entries }: Contest): void {
  if (!caveats.includes(SILENT_VALIDATOR)) return;
  const reason = silenceAmongRuns(entries.map(({ run }) => run!)) ?? '';
  throw new WorkError(
    `${SILENT_VALIDATOR} ${reason}\nMend the validator or its patterns. Then "itc rejudge --rescore --apply" judges the stored outputs again, and repeats no run.`,
  );
}

export async function run(options: Options): Promise<void> {
  if (!options.slurm && (options.noWait || options.dryRun || options.cancel)) {
    throw new InputError('--no-wait, --dry-run and --cancel are for a cluster. Add --slurm.');
  }
  const competition = await readCompetitionToRun(options.file);
  if (options.cancel)
    return tell(`Cancelled ${count(await cancelOnSlurm(slurmFolder(competition)), 'task')}. Their runs stay pending.`);
  await withSession(competition, { onNote: new NotePrinter().onNote, dryRun: options.dryRun }, async (session) => {
    const stored = await complete(session, options);
    if (options.dryRun) return;
    const contest = contestOf(session, stored);
    await printLeaderboard(contest, { format: options.format });
    refuseSilentValidator(contest);
  });
}
