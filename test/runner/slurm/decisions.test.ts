import { describe, expect, test } from 'vitest';
import { sampleNodes } from '../../../runner/slurm/examine-nodes.js';
import { NodeWarnings } from '../../../runner/slurm/node-warnings.js';
import { Recovery } from '../../../runner/slurm/recovery.js';
import { chooseOptions, optionValue } from '../../../runner/slurm/sbatch-options.js';
import { waitingWarnings, whyStuck } from '../../../runner/slurm/waiting.js';

test.each([
  [['--clusters=a,b'], 'a,b'],
  [['--qos=x --cluster "a"'], 'a'],
  [['-Ma', '-M b'], 'b'],
  [['--cluster-constraint=a', "--comment='x -M y'"], undefined],
])('the clusters in %j are %s', (lines, value) => expect(optionValue(lines, 'clusters')).toBe(value));

test('the environment supplies only where a job runs and who pays, and only where the file is silent', () => {
  const env = {
    SBATCH_ACCOUNT: 'lab',
    SBATCH_PARTITION: 'gpu',
    SBATCH_QOS: 'low',
    SBATCH_WAIT: '1',
    SBATCH_WCKEY: 'a\nb',
  };
  expect(chooseOptions({ partition: 'long', options: ['-q high'] }, env)).toEqual({
    lines: ['--account=lab', '--partition=long', '-q high'],
    inherited: ['SBATCH_ACCOUNT'],
    ignored: ['SBATCH_PARTITION', 'SBATCH_QOS', 'SBATCH_WAIT', 'SBATCH_WCKEY'],
  });
});

describe('recovery', () => {
  const run = { solver: 'a', instance: 'I', seed: 1 };
  const ending = (state, faults, undone = [run]) => ({
    undone,
    last: state && { state, node: 'n1' },
    reports: faults ? [{ node: 'n1', faults }] : [],
  });
  const fresh = () => new Recovery(() => undefined);

  test('a run is submitted again three times, and no more', () => {
    const recovery = fresh();
    expect([1, 2, 3, 4].map(() => recovery.learn(ending('TIMEOUT', [])))).toEqual([[run], [run], [run], []]);
    expect([recovery.cause, recovery.placement().avoid]).toEqual([expect.stringMatching(/^On n1: .*out of time/), []]);
  });

  test.each(['CANCELLED', undefined])('a task that ends as %s is not', (state) => {
    expect(fresh().learn(ending(state))).toBe('cancelled');
  });

  test('only spoilt runs in a row break a node', () => {
    const recovery = fresh();
    const spoilt = ending('COMPLETED', [{ of: 'run', position: 0, cause: 'x' }]);
    const avoided = [spoilt, spoilt, ending('COMPLETED', [], []), spoilt, spoilt, spoilt].map(
      (one) => (recovery.learn(one), recovery.placement().avoid.length),
    );
    expect(avoided).toEqual([0, 0, 0, 0, 0, 1]);
  });

  test('a solver that cannot start keeps only itself off the node', () => {
    const recovery = fresh();
    for (let times = 0; times < 4; times++)
      recovery.learn(ending('COMPLETED', [{ of: 'solver', solver: 'a', cause: 'x' }]));
    expect(['a', 'b'].map((solver) => recovery.placement(solver).avoid)).toEqual([['n1'], []]);
  });
});

test('a warning is relayed once, and all its nodes are named', () => {
  const said = [];
  const warnings = new NodeWarnings({ tell: (line) => said.push(line), warn: (line) => said.push(line) });
  for (const node of ['n10', 'n2', 'n2']) warnings.add(node, 'Cold.');
  warnings.relayNew();
  warnings.add('n1', 'Cold.');
  warnings.add('n1', 'Damp.');
  warnings.finish();
  expect(said).toEqual(['(1) On n2, n10: Cold.', '(2) On n1: Damp.', 'In all, warning (1) came from n1, n2, n10.']);
});

test.each([
  [['QOSMaxWallDurationPerJobLimit', 'Dependency'], true, 1],
  [['PartitionTimeLimit', 'Priority'], false, 1],
  [['QOSMaxJobsPerUserLimit', 'ReqNodeNotAvail, UnavailableNodes:n1'], false, 2],
  [['Resources', 'JobArrayTaskLimit'], false, 0],
  [['Dependency'], false, 0],
])('tasks that wait for %j are stuck: %s', (reasons, stuck, warnings) => {
  const queue = reasons.map((reason) => ({ state: 'PENDING', reason }));
  expect([whyStuck(queue) !== undefined, waitingWarnings(queue).length]).toEqual([stuck, warnings]);
});

test("the doctor's sample has every kind of node, idle ones first", () => {
  const nodes = ['a1 mixed', 'a2 idle', 'a3 idle', 'b1 allocated'].map((text) => text.split(' '));
  const sample = sampleNodes(
    nodes.map(([name, state]) => ({ name, state, kind: name[0] })),
    3,
  );
  expect(sample.map(({ name }) => name)).toEqual(['a2', 'b1', 'a3']);
});
