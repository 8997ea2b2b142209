/** Stores each run of this machine's lanes as it finishes, and counts the attempts that came to nothing. */
import { nameRun, type RecordedRun, type RunKey } from '../../results/record.js';
import { describeError } from '../../support/errors.js';
import type { Budget } from '../caller.js';
import { contentOf, type InstanceContent } from '../problem/problem.js';
import type { Session } from '../session/session.js';
import { LiveRuns } from './live-runs.js';
import type { Clerk, MakeRun, Setback } from './run-loop.js';
import { NoMoreRuns } from './run-maker.js';

/** A lone fault costs one run; this many in a row mean that the host is broken. */
const FAULTS_IN_A_ROW = 3;

export class LocalClerk implements Clerk<RunKey> {
  stored = 0;
  /** Of the latest setback. */
  cause: string | undefined;
  private faults = 0;
  private readonly live: LiveRuns;
  private instance: InstanceContent | undefined;

  constructor(
    private readonly session: Session,
    private readonly state: 'current' | 'staged',
    private readonly budget: Budget,
  ) {
    this.live = new LiveRuns(session.competition.database, (runs) => session.caller.emit({ kind: 'running', runs }));
  }

  async attempt(key: RunKey, make: MakeRun): Promise<void> {
    const instance = this.instanceContent(key.instance);
    const finished = await this.live.track(key, this.budget, (onLive) => make(instance, onLive));
    this.store(finished);
    this.session.caller.emit({ kind: 'finished', run: finished.record });
  }

  repeating(key: RunKey, cause: string): void {
    this.abandon(key, cause);
    this.session.caller.warn(`${nameRun(key)} is tried once more. ${cause}`);
  }

  setback(key: RunKey, { reach, cause }: Setback): boolean {
    this.abandon(key, reach === 'abort' ? 'The command was stopped.' : cause);
    if (reach === 'abort') return false;
    this.cause = cause;
    this.session.caller.warn(`${nameRun(key)} stays pending. ${cause}`);
    if (reach !== 'solver' && reach !== 'stall') this.faults++;
    return this.faults < FAULTS_IN_A_ROW;
  }

  private store({ record, files }: RecordedRun): void {
    const { store, competition } = this.session;
    try {
      store.runs.add(record, files, this.state);
    } catch (error) {
      throw new NoMoreRuns(
        `Cannot write to ${competition.database}: ${describeError(error)}. Check the free disk space.`,
      );
    }
    this.stored++;
    this.faults = 0;
  }

  private abandon(key: RunKey, cause: string): void {
    const { store, caller } = this.session;
    try {
      store.runs.attempts.abandon(key, cause);
    } catch {
      caller.warn(`The attempt at ${nameRun(key)} could not be counted, since the database cannot be written.`);
    }
  }

  private instanceContent(id: string): InstanceContent {
    if (this.instance?.id !== id)
      this.instance = contentOf(this.session.lineup.instances.find((instance) => instance.id === id)!);
    return this.instance;
  }
}
