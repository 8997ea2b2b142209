/** From the table `runs` to records: whole, or skimmed for the commands that must be quick on 100,000 of them. */
import type { RunRecord } from '../record.js';
import type { Connection } from './database.js';
import { exactly, exactNumber, hashCompleter, hashShortener, pagesOfRuns, type Page } from './run-columns.js';
import { columnOf, type RunState, type StoredRun } from './run-rows.js';

function columnsOf<const Field extends string>(
  fields: readonly Field[],
  sql = (column: string) => column,
): Record<Field, string> {
  return Object.fromEntries(fields.map((field) => [field, sql(columnOf(field))])) as Record<Field, string>;
}

const HASHES = ['instanceHash', 'submissionHash', 'limitsHash', 'validatorHash'] as const;

/** What the standings, their caveats and the status need. */
const ESSENTIALS = {
  ...columnsOf(['id', 'solver', 'instance', 'seed', 'solution', 'late', 'timely', 'hasSaves', 'abandonedAttempts']),
  ...columnsOf(['starved', 'budgetSeconds', 'environment']),
  ...columnsOf(['infeasibility', 'objective'], exactly),
  ...columnsOf(HASHES),
};

const DETAILS = columnsOf([
  ...(['outcome', 'ending', 'exitCode', 'signal', 'reason', 'savedAtSeconds', 'rescored', 'cpuSeconds'] as const),
  ...(['wallSeconds', 'peakMemoryBytes', 'starvedSeconds', 'busyThreads', 'finishedAt', 'passedOver'] as const),
]);
type Detail = keyof typeof DETAILS;

const parsed = (text: unknown): unknown => (text === null ? null : JSON.parse(text as string));

type Essentials = Record<Exclude<keyof typeof ESSENTIALS, 'environment'> | 'host' | 'enforcement', unknown>;

/** Gives the function that makes the essentials of the run at one position of a page. */
function essentialsReader(db: Connection): (page: Page<keyof typeof ESSENTIALS>, at: number) => Essentials {
  const stored = db.prepare<[], { id: unknown; facts: string }>('SELECT id, facts FROM environments').all();
  const environments = new Map(
    stored.map(({ id, facts }) => [id, JSON.parse(facts) as Pick<RunRecord, 'host' | 'enforcement'>]),
  );
  const instanceHash = hashCompleter(db, 'instance_hash');
  const submissionHash = hashCompleter(db, 'submission_hash');
  const limitsHash = hashCompleter(db, 'limits_hash');
  const validatorHash = hashCompleter(db, 'validator_hash');
  return (page, at) => {
    const id = page.id[at];
    const { host, enforcement } = environments.get(page.environment[at])!;
    return {
      id,
      solver: page.solver[at],
      instance: page.instance[at],
      seed: page.seed[at],
      solution: page.solution[at],
      infeasibility: exactNumber(page.infeasibility[at]),
      objective: exactNumber(page.objective[at]),
      late: page.late[at] === null ? null : page.late[at] === 1,
      timely: parsed(page.timely[at]),
      hasSaves: page.hasSaves[at] === 1,
      abandonedAttempts: page.abandonedAttempts[at],
      starved: page.starved[at] === 1,
      budgetSeconds: page.budgetSeconds[at],
      instanceHash: instanceHash(page.instanceHash[at], id),
      submissionHash: submissionHash(page.submissionHash[at], id),
      limitsHash: limitsHash(page.limitsHash[at], id),
      validatorHash: validatorHash(page.validatorHash[at], id),
      host,
      enforcement,
    };
  };
}

export function readRuns(db: Connection, state: RunState): StoredRun[] {
  const essentialsAt = essentialsReader(db);
  const runs: unknown[] = [];
  for (const page of pagesOfRuns(db, state, { ...ESSENTIALS, ...DETAILS })) {
    for (let at = 0; at < page.id.length; at++) {
      const details: Record<Detail, unknown> = {
        outcome: page.outcome[at],
        ending: page.ending[at],
        exitCode: page.exitCode[at],
        signal: page.signal[at],
        reason: page.reason[at],
        savedAtSeconds: page.savedAtSeconds[at],
        rescored: page.rescored[at] === 1,
        cpuSeconds: page.cpuSeconds[at],
        wallSeconds: page.wallSeconds[at],
        peakMemoryBytes: page.peakMemoryBytes[at],
        starvedSeconds: page.starvedSeconds[at],
        busyThreads: page.busyThreads[at],
        finishedAt: page.finishedAt[at],
        passedOver: parsed(page.passedOver[at]),
      };
      runs.push(Object.assign(essentialsAt(page, at), details));
    }
  }
  return runs as StoredRun[];
}

/** A prototype through which a run's details are fetched when they are read. */
function detailsOnDemand(db: Connection): object {
  const getters = Object.entries(DETAILS).map(([field, column]): [string, PropertyDescriptor] => {
    const select = db.prepare(`SELECT ${column} FROM runs WHERE id = ?`).pluck();
    function get(this: StoredRun): unknown {
      const value = select.get(this.id);
      return field === 'rescored' ? value === 1 : field === 'passedOver' ? parsed(value) : value;
    }
    return [field, { get }];
  });
  return Object.defineProperties({}, Object.fromEntries(getters));
}

export function skimRuns(db: Connection): StoredRun[] {
  const essentialsAt = essentialsReader(db);
  const prototype = detailsOnDemand(db);
  const runs: StoredRun[] = [];
  for (const page of pagesOfRuns(db, 'current', { ...ESSENTIALS, ...columnsOf(HASHES, hashShortener(db)) })) {
    for (let at = 0; at < page.id.length; at++)
      runs.push(Object.setPrototypeOf(essentialsAt(page, at), prototype) as StoredRun);
  }
  return runs;
}
