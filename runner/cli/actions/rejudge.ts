import { formatMovement } from '../../../results/movement.js';
import { runKey } from '../../../results/record.js';
import type { StoredRun } from '../../../results/store/runs.js';
import type { TableFormat } from '../../../results/table.js';
import { InputError, WorkError } from '../../../support/errors.js';
import { count } from '../../../support/phrases.js';
import { sameVersions } from '../../competition/changes.js';
import { readCompetition } from '../../competition/competition.js';
import { contestOf } from '../../competition/contest.js';
import { runsOf } from '../../competition/plan.js';
import { withSession, type Session } from '../../competition/session.js';
import type { LocalOptions } from '../../execution/local.js';
import { lastPreview, rememberPreview } from '../../execution/preview.js';
import { isUpToDate, stageReplacements } from '../../execution/rejudge.js';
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
}

const CHOOSE = 'Choose the runs: --changed, --starved, --solver, --instance, --seed or --all.';

function hasChoice({ solver, instance, seed, changed, starved, all, rescore }: Options): boolean {
  return [solver, instance, seed, changed, starved, all, rescore].some(Boolean);
}

function choose(session: Session, stored: readonly StoredRun[], options: Options): StoredRun[] {
  return stored
    .filter(selector(session.lineup, options))
    .filter(
      (run) => (!options.starved || run.starved) && (!options.changed || !sameVersions(run, session.versionsNow(run))),
    );
}

/** Staged results that were chosen by an earlier call: all of them to look at, or those shown last to apply. */
function stagedEarlier(session: Session, { apply }: Options): StoredRun[] {
  const all = session.store.runs.list('staged');
  if (all.length === 0) throw new InputError(CHOOSE);
  const staged = runsOf(session.lineup, apply ? lastPreview(session.store) : all);
  if (apply && staged.length === 0) {
    throw new WorkError(
      'The last rejudge was not finished. Repeat that command, or see what is waiting with "itc rejudge".',
    );
  }
  return staged;
}

function refuseOutdated(session: Session, chosen: readonly StoredRun[], staged: readonly StoredRun[]): void {
  const outdated = staged.filter((run, at) => !isUpToDate(session, run, chosen[at]!));
  if (outdated.length === 0) return;
  throw new WorkError(
    `A submission, instance or limit changed again after ${count(outdated.length, 'new result')}. ` +
      'Choose the runs again, or use "itc rejudge --discard".',
  );
}

async function rejudgeIn(session: Session, options: Options): Promise<void> {
  const { runs } = session.store;
  const stored = runsOf(session.lineup, runs.list());
  const anew = hasChoice(options);
  let chosen = choose(session, stored, options);
  if (options.discard || options.defer) {
    if (options.defer && !anew) throw new InputError(CHOOSE);
    const keys = new Set(chosen.map(runKey));
    const waiting = runs.list('staged').filter((run) => !anew || keys.has(runKey(run)));
    runs.replace([...waiting, ...(options.defer ? chosen : [])]);
    if (options.discard)
      return tell(`Set aside ${count(waiting.length, 'new result')}. The standings are as they were.`);
    return tell(`${count(chosen.length, 'run')} pending again, for the next "itc run". The old results are kept.`);
  }
  let staged: StoredRun[];
  if (anew) {
    rememberPreview(session.store, []);
    staged = await withProgress((progress) => stageReplacements(session, chosen, { ...options, progress }));
  } else {
    const byKey = new Map(stored.map((run) => [runKey(run), run]));
    staged = stagedEarlier(session, options).filter((run) => byKey.has(runKey(run)));
    chosen = staged.map((run) => byKey.get(runKey(run))!);
    refuseOutdated(session, chosen, staged);
  }
  rememberPreview(session.store, staged);
  const replacement = new Map(chosen.map((run, at) => [run, staged[at]!]));
  if (options.apply) runs.replace(chosen, staged);
  print(
    formatMovement(options.format, {
      before: contestOf(session, stored),
      after: contestOf(
        session,
        stored.map((run) => replacement.get(run) ?? run),
      ),
      runs: [...replacement].map(([before, after]) => ({ before, after })),
      applied: Boolean(options.apply),
    }),
  );
  if (staged.some((run) => !sameVersions(run, session.versionsNow(run))))
    warn('Rescoring does not catch up with a changed submission or limit.');
  const amount = count(chosen.length, 'new result');
  if (chosen.length === 0) tell('No stored run matches, so nothing changes.');
  else if (options.apply) tell(`Applied ${amount}. "itc results --replaced" lists the old ones.`);
  else
    tell(
      `Nothing has changed yet. "itc rejudge --apply" lets the ${amount} count; "itc rejudge --discard" sets them aside.`,
    );
}

export function rejudge(options: Options): Promise<void> {
  return withSession(readCompetition(options.file), {}, (session) => rejudgeIn(session, options));
}
