/** The CPUs that this process may use. Several operations may narrow them at once, and the last to end restores them. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parseCpuList, readKernelFile } from './kernel-files.js';

interface Narrowed {
  readonly original: readonly number[];
  /** What each operation at work has left to the process. */
  readonly spares: Set<readonly number[]>;
}

let narrowed: Narrowed | undefined;

function maskOf(folder: string): number[] {
  return parseCpuList(/^Cpus_allowed_list:(.*)/m.exec(readKernelFile(`${folder}/status`) ?? '')?.[1]);
}

/** Those of the calling thread just now. */
export const threadCpus = (): number[] => maskOf('/proc/thread-self');

/** As they were before any operation narrowed them. */
export function allowedCpus(): readonly number[] {
  const mask = narrowed?.original ?? maskOf('/proc/self');
  return mask.length > 0 ? mask : [...Array(availableParallelism()).keys()];
}

/** Confines one thread, or with `whole` its entire process, to the given CPUs. */
export function pin(id: number, cpuIds: readonly number[], whole = false): void {
  if (process.platform !== 'linux' || cpuIds.length === 0) return;
  spawnSync('taskset', [...(whole ? ['-a'] : []), '-p', '-c', cpuIds.join(), String(id)], { stdio: 'ignore' });
}

/** A thread with CPUs of its own, such as another operation's judge, keeps them. */
function follow({ original, spares }: Narrowed): void {
  const left = original.filter((cpu) => [...spares].every((spare) => spare.includes(cpu)));
  const [wanted, current] = [left.length > 0 ? left : original, maskOf('/proc/self').join()];
  if (wanted.join() === current) return;
  const threads = readdirSync('/proc/self/task').map((id) => ({
    id: Number(id),
    mask: maskOf(`/proc/self/task/${id}`),
  }));
  pin(process.pid, wanted, true);
  for (const { id, mask } of threads) if (mask.join() !== current) pin(id, mask);
}

/** Keeps the process to `spare`, if that holds any CPU. Returns the function that ends this. */
export function keepTo(spare: readonly number[]): () => void {
  if (process.platform !== 'linux') return () => undefined;
  const state = (narrowed ??= { original: allowedCpus(), spares: new Set() });
  state.spares.add(spare);
  follow(state);
  return () => {
    state.spares.delete(spare);
    follow(state);
    if (state.spares.size === 0) narrowed = undefined;
  };
}
