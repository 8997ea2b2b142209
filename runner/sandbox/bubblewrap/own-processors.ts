/** The files of /proc and /sys by which runtimes count processors, as on a machine that has only the run's own. */
import { readKernelFile } from '../../host/kernel-files.js';
import { CPU_FOLDER } from '../../host/machine.js';

type Files = Readonly<Record<string, string>>;

export interface ProcessorFiles {
  readonly proc: Files;
  readonly sys: Files;
}

/** In the kernel's form: hexadecimal, in groups of 32 bits. */
function mask(cpus: readonly number[]): string {
  const bits = cpus.reduce((all, cpu) => all | (1n << BigInt(cpu)), 0n);
  return bits.toString(16).replace(/\B(?=(.{8})+$)/g, ',');
}

/** In the kernel's form, "0-3,8", from ascending numbers. */
function list(cpus: readonly number[]): string {
  const [firsts, lasts] = [-1, 1].map((step) => cpus.filter((cpu) => !cpus.includes(cpu + step)));
  return firsts!.map((first, at) => (first === lasts![at] ? first : `${first}-${lasts![at]}`)).join();
}

/** The processors keep their numbers, since that is what sched_getaffinity and sched_getcpu answer. */
export function describeProcessors(cpus: readonly number[], host: { cpuinfo: string; stat: string }): ProcessorFiles {
  const isOthers = (block: string): boolean =>
    !cpus.includes(Number(/^processor\s*: (\d+)/m.exec(block)?.[1] ?? cpus[0]));
  const cpuinfo = host.cpuinfo
    .split(/(?<=\n\n)/)
    .filter((block) => !isOthers(block))
    .join('')
    .replace(/^((?:siblings|cpu cores)\s*: )\d+/gm, (_, name: string) => `${name}${cpus.length}`);
  const stat = host.stat.replace(/^cpu(\d+) .*\n/gm, (line, id) => (cpus.includes(Number(id)) ? line : ''));
  const sys = [
    ...['online', 'possible', 'present'].map((name) => [name, list(cpus)]),
    ...cpus.flatMap((cpu) => [
      [`cpu${cpu}/topology/thread_siblings`, mask([cpu])],
      [`cpu${cpu}/topology/core_siblings`, mask(cpus)],
    ]),
  ];
  return {
    proc: { '/proc/cpuinfo': cpuinfo, '/proc/stat': stat },
    sys: Object.fromEntries(sys.map(([name, value]) => [`${CPU_FOLDER}/${name}`, `${value}\n`])),
  };
}

const known = new Map<string, ProcessorFiles>();

/** Read once for each set of processors, since /proc/cpuinfo is slow on a large host. */
export function processorFiles(cpus: readonly number[] | undefined): ProcessorFiles {
  if (cpus === undefined) return { proc: {}, sys: {} };
  const key = cpus.join();
  if (!known.has(key)) {
    const [cpuinfo = '', stat = ''] = ['/proc/cpuinfo', '/proc/stat'].map((path) => readKernelFile(path));
    known.set(key, describeProcessors(cpus, { cpuinfo, stat }));
  }
  return known.get(key)!;
}
