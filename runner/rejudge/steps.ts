/** A rejudge, from what was asked to what came of it. New results are staged, and count only once they are applied. */
import { SILENT_VALIDATOR } from '../../results/silent-validator.js';
import { InputError, WorkError } from '../../support/errors.js';
import type { LocalOptions } from '../execution/local.js';
import { selector, type Selection } from '../session/selection.js';
import type { Session } from '../session/session.js';
import { movementOf, type Movement } from './movement-of.js';
import { deferRuns, repeatRuns, runnable } from './repeating.js';
import { runStaging } from './run-staging.js';
import { stagingOf } from './staging-of.js';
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
} from './staging.js';

export interface RejudgeOptions extends Selection, LocalOptions {
  /** Only results whose submission, instance, limits or validator have changed. */
  readonly changed?: boolean | undefined;
  /** Only runs that the host starved of CPU. */
  readonly starved?: boolean | undefined;
  readonly all?: boolean | undefined;
  /** Scores the stored outputs again, and runs nothing. */
  readonly rescore?: boolean | undefined;
  /** Lets the new results count. */
  readonly apply?: boolean | undefined;
  /** Sets aside new results that were not applied. */
  readonly discard?: boolean | undefined;
  /** Only makes the runs pending again. */
  readonly defer?: boolean | undefined;
  /** For the public record. */
  readonly reason?: string | undefined;
}

export type Rejudgement =
  | ({
      readonly step: 'compared';
      readonly applied: boolean;
      /** How many other new results, from earlier calls, wait to be applied. */
      readonly waiting: number;
    } & Movement)
  | { readonly step: 'discarded'; readonly results: number }
  | { readonly step: 'deferred'; readonly results: number };

export type Step = 'repeat' | 'rescore' | 'defer' | 'discard' | 'review';

const CHOOSE = 'Choose the runs: --changed, --starved, --solver, --instance, --seed or --all.';

function hasChoice({ solver, instance, seed, changed, starved, all, rescore }: RejudgeOptions): boolean {
  return (
    [solver, instance, seed].some((given) => given !== undefined) || [changed, starved, all, rescore].some(Boolean)
  );
}

const reasonOf = ({ reason }: RejudgeOptions): string | null => reason?.trim() || null;

/** `review` shows or applies what earlier calls have staged. */
export function stepOf(options: RejudgeOptions): Step {
  const asked = (['discard', 'defer', 'rescore', 'apply'] as const).filter((name) => options[name]);
  const [first, second] = asked;
  if (second && first !== 'rescore') throw new InputError(`"${first}" and "${second}" do not go together. Choose one.`);
  if (first && first !== 'apply') return first;
  return hasChoice(options) ? 'repeat' : 'review';
}

function choose<Result extends StoredResult>(
  { lineup }: Session,
  staging: Staging<Result>,
  options: RejudgeOptions,
): Result[] {
  return staging
    .results()
    .filter(selector(lineup, options))
    .filter((one) => (!options.starved || one.starved) && (!options.changed || staging.isStale(one)));
}

function conclude<Result extends StoredResult>(
  { caller }: Session,
  staging: Staging<Result>,
  staged: readonly Staged<Result>[],
  options: RejudgeOptions,
): Rejudgement {
  const silence = silenceOfRescore(staging, staged);
  if (silence !== undefined)
    throw new WorkError(
      `${SILENT_VALIDATOR} ${silence}\nNothing has changed. Mend it and rescore again. If it is right, set "invalid" to match what it says.`,
    );
  caller.signal.throwIfAborted();
  const movement = movementOf(preview(staging, staged));
  const waiting = staging.staged().filter(isReady).length - staged.length;
  if (options.apply) apply(staging, staged, reasonOf(options));
  if (staged.some(({ after }) => staging.isStale(after)))
    caller.warn('Rescoring does not catch up with a changed submission or limit.');
  if (!options.apply && staged.length > 0 && reasonOf(options))
    caller.warn('The reason is not on record yet. Give it again with --apply.');
  return { step: 'compared', applied: Boolean(options.apply), ...movement, waiting };
}

export const STEPS: Readonly<
  Record<Step, (session: Session, options: RejudgeOptions) => Rejudgement | Promise<Rejudgement>>
> = {
  async repeat(session, options) {
    const staging = runStaging(session);
    const chosen = runnable(session, choose(session, staging, options));
    await repeatRuns(session, staging, chosen, options);
    return conclude(session, staging, stagedFor(staging, chosen), options);
  },

  async rescore(session, options) {
    const staging = stagingOf(session);
    const chosen = choose(session, staging, options);
    await staging.rescore(chosen);
    return conclude(session, staging, stagedFor(staging, chosen), options);
  },

  defer(session, options) {
    if (!hasChoice(options)) throw new InputError(CHOOSE);
    const staging = runStaging(session);
    const chosen = runnable(session, choose(session, staging, options));
    deferRuns(session, staging, chosen, reasonOf(options));
    return { step: 'deferred', results: chosen.length };
  },

  discard(session, options) {
    const staging = stagingOf(session);
    const staged = hasChoice(options) ? stagedFor(staging, choose(session, staging, options)) : staging.staged();
    discard(staging, staged, reasonOf(options));
    return { step: 'discarded', results: staged.length };
  },

  review(session, options) {
    const staging = stagingOf(session);
    const staged = staging.staged();
    if (staged.length === 0) throw new InputError(session.round.refusals.repeat ?? CHOOSE);
    const ready = staged.filter(isReady);
    if (ready.length === 0) throw new WorkError(heldBack(staged).join('\n'));
    const rejudgement = conclude(session, staging, ready, options);
    heldBack(staged).forEach(session.caller.warn);
    return rejudgement;
  },
};
