import { afterEach, expect, test, vi } from 'vitest';
import { cpusForWholeCores } from '../../../runner/slurm/whole-core.js';

// A node of four cores with two threads each, which Slurm takes for eight cores.
vi.mock('../../../runner/host/kernel-files.js', async (original) => ({
  ...(await original()),
  readKernelFile: (path) => (path.endsWith('thread_siblings_list') ? '0,4' : '0-7'),
}));
vi.mock('../../../runner/host/machine.js', () => ({ CPU_FOLDER: '/cpu', readMachine: () => ({ cpus: [{ id: 0 }] }) }));
vi.mock('../../../runner/slurm/client.js', () => ({ nodeStates: async () => [{ threadsPerCore: 1, cpus: 8 }] }));

afterEach(() => vi.unstubAllEnvs());

test.each([
  [1, 1, 2],
  [1, 2, undefined],
  [2, 2, 4],
  [2, 4, undefined],
])('a task for %d cores that has %d threads must ask for %s', async (cores, given, needed) => {
  vi.stubEnv('SLURM_CPUS_ON_NODE', String(given));
  expect(await cpusForWholeCores('node', cores)).toBe(needed);
});
