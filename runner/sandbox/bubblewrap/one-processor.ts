/** The files of /proc and /sys by which runtimes count processors, as on a machine that has only the run's own. */
import { readKernelFile } from '../../host/kernel-files.js';
import { CPU_FOLDER } from '../../host/machine.js';

type Files = Readonly<Record<string, string>>;

export interface ProcessorFiles {
  readonly proc: Files;
  readonly sys: Files;
}

/** In the kernel's form: hexadecimal, in groups of 32 bits. */
function mask(cpu: number): string {
  return (2 ** (cpu % 32)).toString(16) + ',00000000'.repeat(Math.floor(cpu / 32));
}

/** The processor keeps its number, since that is what sched_getaffinity and sched_getcpu answer. */
export function describeProcessor(cpu: number, host: { cpuinfo: string; stat: string }): ProcessorFiles {
  const isOthers = (block: string): boolean => Number(/^processor\s*: (\d+)/m.exec(block)?.[1] ?? cpu) !== cpu;
  const cpuinfo = host.cpuinfo
    .split(/(?<=\n\n)/)
    .filter((block) => !isOthers(block))
    .join('')
    .replace(/^((?:siblings|cpu cores)\s*: )\d+/gm, (_, name: string) => `${name}1`);
  const stat = host.stat.replace(/^cpu(\d+) .*\n/gm, (line, id) => (Number(id) === cpu ? line : ''));
  const topology = `cpu${cpu}/topology`;
  const sys = {
    ...{ online: cpu, possible: cpu, present: cpu },
    ...{ [`${topology}/thread_siblings`]: mask(cpu), [`${topology}/core_siblings`]: mask(cpu) },
  };
  return {
    proc: { '/proc/cpuinfo': cpuinfo, '/proc/stat': stat },
    sys: Object.fromEntries(Object.entries(sys).map(([name, value]) => [`${CPU_FOLDER}/${name}`, `${value}\n`])),
  };
}

const known = new Map<number, ProcessorFiles>();

/** Read once for each processor, since /proc/cpuinfo is slow on a large host. */
export function processorFiles(cpu: number | undefined): ProcessorFiles {
  if (cpu === undefined) return { proc: {}, sys: {} };
  if (!known.has(cpu)) {
    const [cpuinfo = '', stat = ''] = ['/proc/cpuinfo', '/proc/stat'].map((path) => readKernelFile(path));
    known.set(cpu, describeProcessor(cpu, { cpuinfo, stat }));
  }
  return known.get(cpu)!;
}
