import { formatMovement } from '../../../results/movement.js';
import { runKey, type StoredRun } from '../../../results/store/runs.js';
import type { TableFormat } from '../../../results/table.js';
import { InputError } from '../../../xhstt/errors.js';
import { count } from '../../../xhstt/phrases.js';
import { sameVersions, versionLookup } from '../../competition/changes.js';
import { readCompetition } from '../../competition/competition.js';
import { contestOf } from '../../competition/contest.js';
import { runsOf } from '../../competition/plan.js';
import { withSession, type Session } from '../../competition/session.js';
import type { LocalOptions } from '../../execution/local.js';
import { stageReplacements } from '../../execution/rejudge.js';
import { withProgress } from '../progress.js';
import { selector, type Selection } from '../selection.js';
import { print, tell } from '../terminal.js';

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

function hasChoice({ solver, instance, seed, changed, starved, all, rescore }: Options): boolean {
  return [solver, instance, seed, changed, starved, all, rescore].some(Boolean);
}

function choose(session: Session, stored: readonly StoredRun[], options: Options): StoredRun[] {
  const now = versionLookup(session.current);
  return stored
    .filter(selector(session.field, options))
    .filter((run) => (!options.starved || run.starved) && (!options.changed || !sameVersions(run, now(run))));
}

async function rejudgeIn(session: Session, options: Options): Promise<void> {
  const { runs } = session.store;
  const stored = runsOf(session.field, runs.list());
  const waiting = new Map(runs.list('staged').map((run) => [runKey(run), run]));
  if (options.discard) {
    runs.replace([...waiting.values()]);
    return tell(`Set aside ${count(waiting.size, 'new result')}. The standings are as they were.`);
  }
  const anew = hasChoice(options);
  if (!anew && (waiting.size === 0 || options.defer)) {
    throw new InputError('Choose the runs: --changed, --starved, --solver, --instance, --seed or --all.');
  }
  const chosen = anew ? choose(session, stored, options) : stored.filter((run) => waiting.has(runKey(run)));
  if (options.defer) {
    runs.replace([...chosen, ...chosen.flatMap((run) => waiting.get(runKey(run)) ?? [])]);
    return tell(`${count(chosen.length, 'run')} pending again, for the next "itc run". The old results are kept.`);
  }
  const staged = anew
    ? await withProgress((voice) => stageReplacements(session, chosen, { ...options, voice }))
    : chosen.map((run) => waiting.get(runKey(run))!);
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
