/** Slurm keeps sibling threads together only on a node whose threads it has been told of. */
import { parseCpuList, readKernelFile } from '../host/kernel-files.js';
import { CPU_FOLDER, readMachine } from '../host/machine.js';
import { nodeStates } from './client.js';

/** How many CPUs this task should have asked for to have its cores to itself; undefined if it has them. */
export async function cpusForWholeCores(node: string, cores: number): Promise<number | undefined> {
  const cpusIn = (file: string): number => parseCpuList(readKernelFile(`${CPU_FOLDER}/${file}`)).length;
  const threads = cpusIn(`cpu${readMachine().cpus[0]?.id}/topology/thread_siblings_list`);
  if (threads === 1 || threads * cores <= Number(process.env.SLURM_CPUS_ON_NODE ?? 1)) return undefined;
  const [configured] = await nodeStates({ nodes: node }).catch(() => []);
  const threadsPassForCores = configured?.threadsPerCore === 1 && configured.cpus > cpusIn('online') / threads;
  return threadsPassForCores ? threads * cores : undefined;
}
