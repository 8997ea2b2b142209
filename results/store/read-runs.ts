/** From the table `runs` to records. */
import type { RunRecord } from '../record.js';
import type { Connection } from './database.js';
import { exactly, exactNumber, hashCompleter, hashShortener, pagesOfRuns } from './run-columns.js';
import { columnOf, type RunState, type StoredRun } from './run-rows.js';

function columnsOf<const Field extends string>(
  fields: readonly Field[],
  sql = (column: string) => column,
): Record<Field, string> {
  return Object.fromEntries(fields.map((field) => [field, sql(columnOf(field))])) as Record<Field, string>;
}

const HASHES = ['instanceHash', 'submissionHash', 'limitsHash', 'validatorHash'] as const;

const COLUMNS = {
  ...columnsOf(['id', 'solver', 'instance', 'seed', 'outcome', 'ending', 'exitCode', 'signal', 'solution', 'reason']),
  ...columnsOf(['infeasibility', 'objective'], exactly),
  ...columnsOf(['savedAtSeconds', 'late', 'timely', 'passedOver', 'hasSaves', 'abandonedAttempts', 'rescored']),
  ...columnsOf(['cpuSeconds', 'wallSeconds', 'peakMemoryBytes', 'starvedSeconds', 'starved', 'busyThreads']),
  ...columnsOf(['budgetSeconds', 'finishedAt', 'environment']),
};

const parsed = (text: unknown): unknown => (text === null ? null : JSON.parse(text as string));

export function readRuns(db: Connection, state: RunState): StoredRun[] {
  const stored = db.prepare<[], { id: unknown; facts: string }>('SELECT id, facts FROM environments').all();
  const environments = new Map(
    stored.map(({ id, facts }) => [id, JSON.parse(facts) as Pick<RunRecord, 'host' | 'enforcement'>]),
  );
  const instanceHash = hashCompleter(db, 'instance_hash');
  const submissionHash = hashCompleter(db, 'submission_hash');
  const limitsHash = hashCompleter(db, 'limits_hash');
  const validatorHash = hashCompleter(db, 'validator_hash');
  const runs: unknown[] = [];
  for (const page of pagesOfRuns(db, state, { ...COLUMNS, ...columnsOf(HASHES, hashShortener(db)) })) {
    for (const [at, id] of page.id.entries()) {
      const { host, enforcement } = environments.get(page.environment[at])!;
      runs.push({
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
      });
    }
  }
  return runs as StoredRun[];
}
