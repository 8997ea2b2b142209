import { expect, test } from 'vitest';
import { assignCores, chooseJobs, usableCpus, whyFewerJobs, whyTooFewCores } from '../../../runner/host/cores.js';
import { parseCpuList } from '../../../runner/host/kernel-files.js';

const GiB = 2 ** 30;
const machineOf = (cores, { capacity = () => 1024, memory = 64, mask } = {}) => ({
  cpus: cores.map((core, id) => ({ id, core, capacity: capacity(id) })).filter(({ id }) => mask?.includes(id) ?? true),
  memoryBytes: memory * GiB,
});
const ids = (machine) => usableCpus(machine).map(({ id }) => id);
const threaded = [0, 1, 2, 3, 0, 1, 2, 3];

test('one CPU of each physical core is used, inside the mask', () => {
  expect(ids(machineOf(threaded))).toEqual([3, 2, 1, 0]);
  expect(ids(machineOf(threaded, { mask: [1, 5, 6] }))).toEqual([6, 1]);
});

test('only the fastest kind of core is used, favoured cores or not', () => {
  expect(ids(machineOf([0, 1, 2, 3], { capacity: (id) => [1024, 990, 500, 500][id] }))).toEqual([1, 0]);
});

test('jobs default to what cores and memory allow, and more takes a flag', () => {
  const request = { memoryLimitBytes: 4 * GiB };
  expect([64, 9, 2].map((memory) => chooseJobs(machineOf(threaded, { memory }), request))).toEqual([4, 2, 1]);
  expect(() => chooseJobs(machineOf(threaded), { ...request, jobs: 5 })).toThrow(/only 4 physical cores/);
  expect(() => chooseJobs(machineOf(threaded, { memory: 9 }), { ...request, jobs: 3 })).toThrow(/memory holds only 2/);
  expect(chooseJobs(machineOf(threaded), { ...request, jobs: 9, oversubscribe: true })).toBe(9);
});

test.each([
  [{ memoryBytes: { amount: 9 * GiB, source: 'S' } }, 2, '9 GiB of memory holds only 2 at 4 GiB each (set by S)'],
  [
    { memoryBytes: { amount: 2 * GiB, source: 'S' } },
    1,
    '2 GiB of memory does not hold even one at 4 GiB each (set by S)',
  ],
  [{ cpus: { amount: 2.5, source: 'S' } }, 2, 'a CPU quota of 250% holds only 2 at 100% each (set by S)'],
  [{ tasks: { amount: 1000, source: 'S' } }, 3, 'a limit of 1000 tasks holds only 3 at 256 each (set by S)'],
])('the ceiling %j bounds the jobs, and is named', (ceilings, jobs, reason) => {
  const machine = { ...machineOf(threaded), memoryBytes: ceilings.memoryBytes?.amount ?? 64 * GiB, ceilings };
  const request = { memoryLimitBytes: 4 * GiB, taskLimit: 256 };
  expect([chooseJobs(machine, request), whyFewerJobs(machine, request)]).toEqual([
    jobs,
    expect.stringContaining(reason),
  ]);
  expect(() => chooseJobs(machine, { ...request, jobs: jobs + 1 })).toThrow(reason);
});

test('a ceiling above what the cores allow goes unmentioned', () => {
  const machine = { ...machineOf(threaded), ceilings: { cpus: { amount: 4, source: 'S' } } };
  expect(whyFewerJobs(machine, { memoryLimitBytes: GiB })).toBeUndefined();
});

test("the harness gets neither a solver's core nor its sibling, and shared cores are marked", () => {
  const machine = machineOf(threaded);
  expect(assignCores(machine, usableCpus(machine), 3).spare).toEqual([0, 4]);
  expect(assignCores(machine, usableCpus(machine), 5).cores.map(({ shared }) => shared)).toEqual([
    true,
    false,
    false,
    false,
    true,
  ]);
});

test('runs of several cores get whole physical cores, and as many jobs as fit', () => {
  const machine = machineOf([0, 1, 2, 3, 4, 0, 1, 2, 3, 4]);
  const request = { memoryLimitBytes: GiB, cores: 2 };
  expect(chooseJobs(machine, request)).toBe(2);
  expect(chooseJobs({ ...machine, ceilings: { cpus: { amount: 3, source: 'S' } } }, request)).toBe(1);
  expect(() => chooseJobs(machine, { ...request, jobs: 3 })).toThrow(/only 5 physical cores .* each run takes 2/);
  expect(assignCores(machine, usableCpus(machine), 2, 2)).toEqual({
    cores: [
      { cpus: [3, 4], shared: false },
      { cpus: [1, 2], shared: false },
    ],
    spare: [0, 5],
  });
  expect(assignCores(machine, usableCpus(machine), 3, 2).cores.map(({ shared }) => shared)).toEqual([
    true,
    false,
    true,
  ]);
});

test.each([
  [4, 'wall', undefined, undefined],
  [5, 'cpu', undefined, 'needs 5 physical cores, and this host has only 4'],
  [2, 'cpu', 1.5, 'CPU quota of 150%'],
  [1, 'wall', 0.5, 'CPU quota of 50%'],
  [1, 'cpu', 0.5, undefined],
])('whether a run of %d cores on the %s clock fits four cores with a quota of %s', (cores, clock, amount, cause) => {
  const machine = { ...machineOf(threaded), ceilings: { cpus: amount && { amount, source: 'S' } } };
  expect(whyTooFewCores(machine, { cores, clock })).toEqual(cause && expect.stringContaining(cause));
});

test("reads the kernel's CPU lists", () => {
  expect(parseCpuList('\t0-2,8,10-11\n')).toEqual([0, 1, 2, 8, 10, 11]);
});
