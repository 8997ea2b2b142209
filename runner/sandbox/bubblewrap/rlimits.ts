/** Every solver gets the same resource limits, whatever the organizer's shell or the cluster has set. */
import { readKernelFile } from '../../host/kernel-files.js';
import { HostFault } from '../faults.js';
import type { RunLimits } from '../sandbox.js';

const STACK_KIBIBYTES = 8192;
const OPEN_FILES = 1024;

/**
 * The commands for bash that set them. A hard limit cannot be raised, so one that a solver could reach inside its own
 * limits is a fault of the host.
 */
export function ulimitCommands(limits: RunLimits, tasks: number | undefined): string {
  const { cores = 1, killAfterSeconds = 1 } = limits;
  const rows: [name: string, flag: string, needed: number, soft?: number][] = [
    ['cpu time', 't', limits.cpuSeconds + cores * killAfterSeconds + 1],
    ['file size', 'f', limits.scratchBytes],
    ['data size', 'd', limits.memoryBytes],
    ['address space', 'v', limits.memoryBytes],
    ['stack size', 's', STACK_KIBIBYTES * 1024, STACK_KIBIBYTES],
    ['open files', 'n', OPEN_FILES, OPEN_FILES],
  ];
  const inherited = readKernelFile('/proc/self/limits') ?? '';
  const hardLimit = (name: string): number =>
    Number(new RegExp(`^Max ${name} +\\S+ +(\\d+)`, 'm').exec(inherited)?.[1] ?? Infinity);
  const settings = rows.map(([name, flag, needed, soft]) => {
    if (hardLimit(name) < needed) {
      throw new HostFault(
        `The hard limit on ${name} (ulimit -H${flag}) is below what a solver may use. Start the harness without it.`,
      );
    }
    return `-S -${flag} ${soft ?? 'hard'}`;
  });
  const capped = tasks === undefined ? [] : [`-u ${Math.min(tasks, hardLimit('processes'))}`];
  return [...settings, '-c 0', ...capped].map((setting) => `ulimit ${setting}`).join(' && ');
}
