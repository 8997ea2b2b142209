/**
 * The runs under way, in a small file beside the database. `itc status` reads it from another terminal, and after a
 * kill it tells which attempts were cut off. The database is not used for this: each write to it waits for the disk.
 */
import { randomUUID } from 'node:crypto';
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import type { RunKey } from '../../results/record.js';
import type { AttemptTable } from '../../results/store/attempts.js';
import type { Budget, LiveRun } from '../caller.js';
import type { LiveState } from '../saves/live-cost.js';

const FORMAT_VERSION = 1;
const WRITE_MS = 1000;

interface Attempt extends LiveRun {
  readonly token: string;
}

const liveFile = (database: string): string => `${database}.live`;

/** None if the file is absent or damaged: no result depends on it. */
function readAttempts(database: string): Attempt[] {
  try {
    const content = JSON.parse(readFileSync(liveFile(database), 'utf8')) as { formatVersion: number; runs: Attempt[] };
    return content.formatVersion === FORMAT_VERSION ? [...content.runs] : [];
  } catch {
    return [];
  }
}

function asLive({ solver, instance, seed, cpuSeconds, budgetSeconds, clock, cost }: Attempt): LiveRun {
  return { solver, instance, seed, cpuSeconds, budgetSeconds, ...(clock && { clock }), cost };
}

export function readLiveRuns(database: string): LiveRun[] {
  return readAttempts(database).map(asLive);
}

/** For the holder of the database's lock, before it makes runs. */
export function countCutOffAttempts(database: string, attempts: AttemptTable): void {
  for (const run of readAttempts(database))
    attempts.abandon(run, 'The harness was killed, or its host went down.', run.token);
  rmSync(liveFile(database), { force: true });
}

export class LiveRuns {
  private readonly attempts = new Map<RunKey, Attempt>();
  private writtenAt = 0;

  constructor(
    private readonly database: string,
    private readonly show: (runs: readonly LiveRun[]) => void,
  ) {}

  /** `make` is given the function by which it reports how the run stands. */
  async track<Result>(
    key: RunKey,
    budget: Budget,
    make: (onLive: (state: LiveState) => void) => Promise<Result>,
  ): Promise<Result> {
    const attempt = { ...key, ...budget, token: randomUUID(), cpuSeconds: 0, cost: null };
    this.attempts.set(key, attempt);
    this.publish();
    try {
      return await make((state) => {
        this.attempts.set(key, { ...attempt, ...state });
        if (performance.now() - this.writtenAt >= WRITE_MS) this.publish();
      });
    } finally {
      this.attempts.delete(key);
      this.publish();
    }
  }

  private publish(): void {
    const runs = [...this.attempts.values()];
    const file = liveFile(this.database);
    this.writtenAt = performance.now();
    this.show(runs.map(asLive));
    try {
      if (runs.length === 0) return rmSync(file, { force: true });
      writeFileSync(`${file}.new`, JSON.stringify({ formatVersion: FORMAT_VERSION, runs }));
      renameSync(`${file}.new`, file);
    } catch {
      // A full disk is reported when the run is to be stored.
    }
  }
}
