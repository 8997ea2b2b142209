/** What the runs refer to: seeds, instances, versions of submissions and limits, calibrations and seals. */
import { gunzipSync } from 'node:zlib';
import type { Cost } from '../../support/cost.js';
import type { OpenedSeal } from '../seal-format.js';
import type { Facts } from '../version.js';
import type { Connection } from './database.js';

export interface ListedInstance {
  readonly id: string;
  readonly hash: string;
  /** The name under which a solver is given it. */
  readonly fileName: string;
  readonly bestKnown: Cost | null;
  /** The name of its set, if it is in one. */
  readonly set?: string | null;
}

export interface CalibrationKey {
  readonly host: string;
  readonly cpuModel: string;

  readonly workloadVersion: number;
}

export class Catalog {
  constructor(private readonly db: Connection) {}

  /** Every seed that was drawn, oldest first. */
  seeds(): number[] {
    return this.db.prepare<[], number>('SELECT seed FROM seeds ORDER BY position').pluck().all();
  }

  addSeeds(seeds: readonly number[]): void {
    const insert = this.db.prepare('INSERT INTO seeds (seed) VALUES (?) ON CONFLICT DO NOTHING');
    for (const seed of seeds) insert.run(seed);
  }

  addInstance({ id, hash }: ListedInstance, gzippedContent: Uint8Array): void {
    this.db.prepare('INSERT INTO instances VALUES (?, ?, ?) ON CONFLICT DO NOTHING').run(hash, id, gzippedContent);
  }

  instanceContent(hash: string): Buffer {
    return gunzipSync(
      this.db.prepare<[string], Buffer>('SELECT xml_gz FROM instances WHERE hash = ?').pluck().get(hash)!,
    );
  }

  /** The competition's instances when it last ran, for when their files are gone. */
  listedInstances(): ListedInstance[] {
    const sql = `SELECT id, hash, file_name AS fileName, instance_set AS "set",
        best_infeasibility AS infeasibility, best_objective AS objective
      FROM listed_instances ORDER BY position`;
    return this.db
      .prepare<[], Omit<ListedInstance, 'bestKnown'> & { infeasibility: number | null; objective: number }>(sql)
      .all()
      .map(({ infeasibility, objective, ...listed }) => ({
        ...listed,
        bestKnown: infeasibility === null ? null : { infeasibility, objective },
      }));
  }

  listInstances(instances: readonly ListedInstance[]): void {
    this.db.exec('DELETE FROM listed_instances');
    const insert = this.db.prepare('INSERT INTO listed_instances VALUES (?, ?, ?, ?, ?, ?, ?)');
    instances.forEach(({ id, hash, fileName, bestKnown, set = null }, position) => {
      insert.run(position, id, hash, bestKnown?.infeasibility ?? null, bestKnown?.objective ?? null, fileName, set);
    });
  }

  addVersion(hash: string, facts: Facts): void {
    this.db.prepare('INSERT INTO versions VALUES (?, ?) ON CONFLICT DO NOTHING').run(hash, JSON.stringify(facts));
  }

  facts(hash: string): Facts | undefined {
    return this.parsed('SELECT facts FROM versions WHERE hash = ?', hash);
  }

  /** The latest figure for the benchmark workload. */
  calibration(key: CalibrationKey): number | undefined {
    const sql = `SELECT cpu_seconds FROM calibrations
      WHERE host = @host AND cpu_model = @cpuModel   AND workload_version = @workloadVersion ORDER BY id DESC`;
    return this.db.prepare<[CalibrationKey], number>(sql).pluck().get(key);
  }

  addCalibration(key: CalibrationKey, jobs: number, cpuSeconds: number): void {
    this.db
      .prepare('INSERT INTO calibrations VALUES (NULL, @host, @cpuModel, @jobs, @workloadVersion, @cpuSeconds, @now)')
      .run({ ...key, jobs, cpuSeconds, now: new Date().toISOString() });
  }

  /** Oldest first. */
  seals(): OpenedSeal[] {
    const rows = this.db.prepare<[], string>('SELECT opened FROM seals ORDER BY id').pluck().all();
    return rows.map((text) => JSON.parse(text) as OpenedSeal);
  }

  addSeal(opened: OpenedSeal): void {
    this.db.prepare('INSERT INTO seals (opened) VALUES (?)').run(JSON.stringify(opened));
  }

  /** The cache only saves reading files again: it may be emptied at any time. */
  cached<Value>(key: string): Value | undefined {
    return this.parsed('SELECT value FROM cache WHERE key = ?', key);
  }

  cache(key: string, value: unknown): void {
    this.db.prepare('INSERT OR REPLACE INTO cache VALUES (?, ?)').run(key, JSON.stringify(value));
  }

  private parsed<Value>(sql: string, key: string): Value | undefined {
    const text = this.db.prepare<[string], string>(sql).pluck().get(key);
    return text === undefined ? undefined : (JSON.parse(text) as Value);
  }
}
