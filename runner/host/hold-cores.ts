/** Takes cores for runs, keeps this process off them, and gives everything back afterwards. */
import { createServer, type Server } from 'node:net';
import { keepTo } from './affinity.js';
import { assignCores, usableCpus, type Cores, type Cpu, type Machine } from './cores.js';
import { requireMainThread } from './main-thread.js';

export interface Hold {
  /** Of each job. */
  readonly cores: readonly Cores[];
  /** The CPUs that none of these jobs uses. */
  readonly spare: readonly number[];
  /** Some of the cores are held by another harness, or another operation, too. */
  readonly contested: boolean;
  readonly release: () => Promise<void>;
}

/** An abstract socket serves as a lock that the kernel drops with its process. Nothing ever connects to it. */
function claim({ core }: Cpu): Promise<Server | undefined> {
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).unref();
    server.on('error', () => resolve(undefined));
    server.listen(`\0itc-harness-core-${core}`.padEnd(108, '.'), () => resolve(server));
  });
}

/** Cores that no other harness on this machine holds come first. */
export async function holdCores(machine: Machine, jobs: number, each = 1): Promise<Hold> {
  requireMainThread();
  const usable = usableCpus(machine);
  const canClaim = process.platform === 'linux';
  const claims = new Map<Cpu, Server>();
  for (const cpu of canClaim ? usable : []) {
    const server = claims.size < jobs * each && (await claim(cpu));
    if (server) claims.set(cpu, server);
  }
  const { cores, spare } = assignCores(machine, [...new Set([...claims.keys(), ...usable])], jobs, each);
  const widen = keepTo(spare);
  return {
    cores,
    spare,
    contested: canClaim && claims.size < Math.min(jobs * each, usable.length),
    async release() {
      widen();
      await Promise.all([...claims.values()].map((server) => new Promise((closed) => server.close(closed))));
    },
  };
}
