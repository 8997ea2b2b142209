/** Uses what a cgroup v2 beneath the harness's own offers: always CPU accounting, and memory and pids if delegated. */
import { appendFileSync, existsSync, mkdirSync, readdirSync, rmdirSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { describeError } from '../../support/errors.js';
import { keyedNumber, readKernelFile } from '../host/kernel-files.js';
import type { Usage } from './meter.js';
import { readStat } from './proc.js';
import { HostFault, type RunLimits } from './sandbox.js';

const CONTROLLERS = ['memory', 'pids'] as const;
type Controller = (typeof CONTROLLERS)[number];

/** Where the harness moves itself, since a group that hands controllers down may hold no process of its own. */
const OWN_LEAF = 'itc-harness';

/** Containers can share a cgroup, and a process id means something only within its pid namespace. */
const groupPrefix = (): string => `itc-${statSync('/proc/self/ns/pid').ino}`;
const groupName = (run: number): string => `${groupPrefix()}-${process.pid}-${threadId}-${run}`;

function words(path: string): string[] {
  return readKernelFile(path)?.split(/\s+/).filter(Boolean) ?? [];
}

function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

export function ownCgroup(): string | undefined {
  const path = /^0::(.*)$/m.exec(readKernelFile('/proc/self/cgroup') ?? '')?.[1];
  const mount = /^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup2 /m.exec(readKernelFile('/proc/self/mountinfo') ?? '');
  if (path === undefined || !mount || !path.startsWith(mount[1]!)) return undefined;
  return join(mount[2]!, path.slice(mount[1]!.length));
}

export class RunGroup {
  constructor(
    private readonly path: string,
    readonly controllers: readonly Controller[],
  ) {}

  /** Sets the limits, reads them back, and moves `pid` in. Its children will follow. */
  async admit(pid: number, limits: RunLimits): Promise<void> {
    const PAGES = 2 ** 16;
    const settings: [string, number][] = [];
    if (this.controllers.includes('memory'))
      settings.push(['memory.max', Math.floor(limits.memoryBytes / PAGES) * PAGES]);
    if (existsSync(join(this.path, 'memory.swap.max'))) settings.push(['memory.swap.max', 0]);
    if (this.controllers.includes('pids')) settings.push(['pids.max', limits.tasks + 1]);
    try {
      for (const [file, value] of settings) {
        writeFileSync(join(this.path, file), String(value));
        if (Number(this.read(file)) !== value) throw new Error(`${file} did not take the value ${value}`);
      }
      // The kernel can take tens of milliseconds over this, which other runs' watches must not wait for.
      await writeFile(join(this.path, 'cgroup.procs'), String(pid));
    } catch (error) {
      throw new HostFault(`Cannot set up the cgroup ${this.path}: ${describeError(error)}. Try "cgroup: none".`);
    }
  }

  /** The kernel brings this up to date at each scheduler tick, so it lags by 10 ms at most. */
  cpuSeconds(): number {
    return keyedNumber(this.read('cpu.stat'), 'usage_usec') / 1e6;
  }

  /** Not memory.current or memory.peak: they include cached files, which give way at the limit. */
  memory(): Pick<Usage, 'memoryBytes' | 'outOfMemory' | 'hostKills'> | undefined {
    if (!this.controllers.includes('memory')) return undefined;
    const [stat, events] = [this.read('memory.stat'), this.read('memory.events')];
    const [reachedLimit, kills] = [keyedNumber(events, 'oom ') > 0, keyedNumber(events, 'oom_kill ')];
    return {
      memoryBytes: keyedNumber(stat, 'anon ') + keyedNumber(stat, 'shmem '),
      outOfMemory: reachedLimit && kills > 0,
      hostKills: reachedLimit ? 0 : kills,
    };
  }

  /** False while a process is still inside. */
  remove(): boolean {
    return attempt(() => rmdirSync(this.path)) || !existsSync(this.path);
  }

  private read(file: string): string | undefined {
    return readKernelFile(join(this.path, file));
  }
}

/** Where the groups of runs are made. It is plain data, so that another thread can make them too. */
export interface CgroupPlace {
  readonly path: string;
  readonly controllers: readonly Controller[];
}

let groupsMade = 0;

export class CgroupTree {
  constructor(readonly place: CgroupPlace) {}

  get controllers(): readonly Controller[] {
    return this.place.controllers;
  }

  /** Undefined where the harness may not make groups beneath `own`. */
  static open(own = ownCgroup()): CgroupTree | undefined {
    if (own === undefined) return undefined;
    const path = basename(own) === OWN_LEAF ? dirname(own) : own;
    const probe = join(path, groupName(0));
    if (!attempt(() => mkdirSync(probe, { recursive: true })) || !attempt(() => rmdirSync(probe))) return undefined;
    sweep(path);
    handDownControllers(path);
    const handedDown = words(join(path, 'cgroup.subtree_control'));
    return new CgroupTree({ path, controllers: CONTROLLERS.filter((name) => handedDown.includes(name)) });
  }

  createGroup(): RunGroup {
    const path = join(this.place.path, groupName(++groupsMade));
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new HostFault(`Cannot create the cgroup ${path}: ${describeError(error)}. Try "cgroup: none".`);
    }
    return new RunGroup(path, this.controllers);
  }
}

/** Removes the empty groups of a harness that was killed. */
function sweep(path: string): void {
  for (const name of readdirSync(path)) {
    const pid = new RegExp(`^${groupPrefix()}-(\\d+)-[\\d-]+$`).exec(name)?.[1];
    if (pid && !existsSync(`/proc/${pid}`)) attempt(() => rmdirSync(join(path, name)));
  }
}

/** The harness, and under npx the shell and the npm process that wait for it. */
function ownProcesses(): string[] {
  const launchers = process.env.npm_command ? [process.ppid, readStat('/proc', process.ppid)?.parent] : [];
  return [process.pid, ...launchers].map(String);
}

/** Only a group that holds nothing but the harness is rearranged, and it is put back at exit for the next start. */
function handDownControllers(path: string): void {
  const control = join(path, 'cgroup.subtree_control');
  const offered = words(join(path, 'cgroup.controllers'));
  const wanted = CONTROLLERS.filter((name) => offered.includes(name) && !words(control).includes(name));
  const members = words(join(path, 'cgroup.procs'));
  const alone = members.includes(String(process.pid)) && members.every((pid) => ownProcesses().includes(pid));
  if (wanted.length === 0 || !alone) return;
  const leaf = join(path, OWN_LEAF);
  const switchAll = (sign: string): void => writeFileSync(control, wanted.map((name) => sign + name).join(' '));
  const moveTo = (group: string): void =>
    members.forEach((pid) => appendFileSync(join(group, 'cgroup.procs'), `${pid}\n`));
  process.once('exit', () => {
    attempt(() => switchAll('-'));
    attempt(() => moveTo(path));
    attempt(() => rmdirSync(leaf));
  });
  attempt(() => {
    mkdirSync(leaf, { recursive: true });
    moveTo(leaf);
    switchAll('+');
  });
}
