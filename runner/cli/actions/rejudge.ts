import { formatMovement } from '../../../results/movement.js';
import { withoutDisqualified } from '../../../results/rounds/lineup.js';
import { SILENT_VALIDATOR } from '../../../results/rounds/silent-validator.js';
import { lockDatabase } from '../../../results/store/lock.js';
import type { StoredRun } from '../../../results/store/runs.js';
import type { TableFormat } from '../../../results/table.js';
import { InputError, WorkError } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import { readCompetition } from '../../competition/competition.js';
import type { Results, VersionedResults } from '../../competition/contest.js';
import { withRecording } from '../../competition/recording.js';
import { withSession, type Session } from '../../competition/session.js';
import type { LocalOptions } from '../../execution/local.js';
import { deferRuns, repeatRuns, rescoreRuns } from '../../execution/rejudge.js';
import { runStaging } from '../../execution/run-staging.js';
import {
  apply,
  discard,
  heldBack,
  isReady,
  preview,
  silenceOfRescore,
  stagedFor,
  type Staged,
  type Staging,
  type StoredResult,
} from '../../execution/staging.js';
import { handInStaging, rescoreHandIns } from '../../rounds/hand-in-staging.js';
import { withProgress } from '../progress.js';
import { selector, type Selection } from '../selection.js';
import { print, tell, warn } from '../terminal.js';

interface Options extends Selection, LocalOptions {
  readonly file: string;
  readonly format: TableFormat;
  readonly changed?: boolean;
  readonly starved?: boolean;
  readonly all?: boolean;
  readonly rescore?: boolean;
  readonly apply?: boolean;
  readonly discard?: boolean;
  readonly defer?: boolean;
  readonly reason?: string;
}

const CHOOSE = 'Choose the runs: --changed, --starved, --solver, --instance, --seed or --all.';
const CHOOSE_HAND_INS = 'Rounds 1 and 3 have no runs to repeat. Add --rescore to judge the stored solutions again.';

function hasChoice({ solver, instance, seed, changed, starved, all, rescore }: Options): boolean {
  return [solver, instance, seed, changed, starved, all, rescore].some(Boolean);
}

const reasonOf = ({ reason }: Options): string | null => reason?.trim() || null;

function choose<Result extends StoredResult & { readonly starved?: boolean }>(
  { lineup }: Results,
  staging: Staging<Result>,
  options: Options,
): Result[] {
  return staging
    .results()
    .filter(selector(lineup, options))
    .filter((one) => (!options.starved || one.starved) && (!options.changed || staging.isStale(one)));
}

function runnable({ lineup }: Results, chosen: readonly StoredRun[]): readonly StoredRun[] {
  const runs = withoutDisqualified(lineup, chosen);
  if (runs.length < chosen.length)
    tell(`Passed over ${count(chosen.length - runs.length, 'run')} of disqualified solvers.`);
  return runs;
}

function show<Result extends StoredResult>(
  staging: Staging<Result>,
  staged: readonly Staged<Result>[],
  options: Options,
): void {
  const silence = silenceOfRescore(staging, staged);
  if (silence !== undefined)
    throw new WorkError(
      `${SILENT_VALIDATOR} ${silence}\nNothing has changed. Mend it and rescore again. If it is right, set "invalid" to match what it says.`,
    );
  const movement = formatMovement(options.format, preview(staging, staged), Boolean(options.apply));
  if (options.apply) apply(staging, staged, reasonOf(options));
  print(movement);
  if (staged.some(({ after }) => staging.isStale(after)))
    warn('Rescoring does not catch up with a changed submission or limit.');
  const amount = count(staged.length, 'new result');
  if (staged.length === 0) return tell('No stored result matches, so nothing changes.');
  if (options.apply) return tell(`Applied ${amount}. The old ones are kept, and "itc history" has the record.`);
  const earlier = staging.staged().filter(isReady).length - staged.length;
  const others = earlier > 0 ? `, with ${earlier} from before ("itc rejudge" shows them together)` : '';
  tell(
    `Nothing has changed yet. "itc rejudge --apply" lets the ${amount} count${others}; "itc rejudge --discard" sets them aside.`,
  );
  if (reasonOf(options)) warn('The reason is not on record yet. Give it again with --apply.');
}

/** Discards, shows or applies what earlier calls have staged. */
function settle<Result extends StoredResult>(results: Results, staging: Staging<Result>, options: Options): void {
  const staged = hasChoice(options) ? stagedFor(staging, choose(results, staging, options)) : staging.staged();
  if (options.discard) {
    discard(staging, staged, reasonOf(options));
    return tell(`Set aside ${count(staged.length, 'new result')}. The standings are as they were.`);
  }
  if (staged.length === 0) throw new InputError(results.competition.settings.round === 2 ? CHOOSE : CHOOSE_HAND_INS);
  const ready = staged.filter(isReady);
  if (ready.length === 0) throw new WorkError(heldBack(staged).join('\n'));
  show(staging, ready, options);
  heldBack(staged).forEach(warn);
}

async function repeat(session: Session, options: Options): Promise<void> {
  const staging = runStaging(session);
  const chosen = runnable(session, choose(session, staging, options));
  await withProgress((progress) => repeatRuns(session, staging, chosen, { ...options, progress }));
  show(staging, stagedFor(staging, chosen), options);
}

async function rejudgeStoredRuns(results: VersionedResults, options: Options): Promise<void> {
  const staging = runStaging(results);
  if (!options.defer && !options.rescore) return settle(results, staging, options);
  if (!hasChoice(options)) throw new InputError(CHOOSE);
  const chosen = choose(results, staging, options);
  if (options.defer) {
    const deferred = runnable(results, chosen);
    deferRuns(results, staging, deferred, reasonOf(options));
    return tell(`${count(deferred.length, 'run')} pending again, for the next "itc run". The old results are kept.`);
  }
  await rescoreRuns(results, staging, chosen, warn);
  show(staging, stagedFor(staging, chosen), options);
}

async function rejudgeHandIns(results: VersionedResults, options: Options): Promise<void> {
  const staging = handInStaging(results);
  if (!options.rescore) return settle(results, staging, options);
  const chosen = choose(results, staging, options);
  await rescoreHandIns(results, staging, chosen, warn);
  show(staging, stagedFor(staging, chosen), options);
}

export async function rejudge(options: Options): Promise<void> {
  const competition = readCompetition(options.file);
  const timed = competition.settings.round === 2;
  const repeats = hasChoice(options) && !options.rescore && !options.discard && !options.defer;
  if (!timed && (repeats || options.defer)) throw competition.fault(['round'], CHOOSE_HAND_INS);
  // Only repeating needs the submissions, so the rest works on a copy of the competition file and the database.
  if (repeats) return withSession(competition, {}, (session) => repeat(session, options));
  const unlock = lockDatabase(competition.database);
  await withRecording(competition, warn, (results) =>
    (timed ? rejudgeStoredRuns : rejudgeHandIns)(results, options),
  ).finally(unlock);
}
