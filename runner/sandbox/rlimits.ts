/** Every solver gets the same resource limits, whatever the organizer's shell or the cluster has set. */
import { readKernelFile } from '../host/kernel-files.js';
import { HostFault, type RunLimits } from './sandbox.js';

const STACK_BYTES = 8 * 2 ** 20;
const OPEN_FILES = 1024;

/** A hard limit cannot be raised, so one that a solver could reach inside its own limits is a fault of the host. */
export function prlimitArguments(
  limits: RunLimits,
  tasks: number | undefined,
  inherited = readKernelFile('/proc/self/limits'),
): string[] {
  const rows: [option: string, name: string, flag: string, needed: number, soft?: number][] = [
    ['cpu', 'cpu time', 't', limits.cpuSeconds + 2],
    ['fsize', 'file size', 'f', limits.scratchBytes],
    ['data', 'data size', 'd', limits.memoryBytes],
    ['as', 'address space', 'v', limits.memoryBytes],
    ['stack', 'stack size', 's', STACK_BYTES, STACK_BYTES],
    ['nofile', 'open files', 'n', OPEN_FILES, OPEN_FILES],
  ];
  const hardLimit = (name: string): number =>
    Number(new RegExp(`^Max ${name} +\\S+ +(\\d+)`, 'm').exec(inherited ?? '')?.[1] ?? Infinity);
  const settings = rows.map(([option, name, flag, needed, soft]) => {
    const hard = hardLimit(name);
    if (hard < needed) {
      throw new HostFault(
        `The hard limit on ${name} (ulimit -H${flag}) is below what a solver may use. Start the harness without it.`,
      );
    }
    return `--${option}=${soft ?? (hard === Infinity ? 'unlimited' : hard)}:`;
  });
  return [
    ...settings,
    '--core=0',
    ...(tasks === undefined ? [] : [`--nproc=${Math.min(tasks, hardLimit('processes'))}`]),
  ];
}
