/** The cgroup of one run. */
import { existsSync, rmdirSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describeError } from '../../../support/errors.js';
import { keyedNumber, readKernelFile } from '../../host/kernel-files.js';
import { HostFault } from '../faults.js';
import type { Usage } from '../measuring/meter.js';
import type { RunLimits } from '../sandbox.js';

export const CONTROLLERS = ['memory', 'pids'] as const;
export type Controller = (typeof CONTROLLERS)[number];

const LARGEST_PAGE_BYTES = 2 ** 16;

/** Undefined once the process is gone. */
const groupOf = (pid: number): string | undefined => /^0::.*/m.exec(readKernelFile(`/proc/${pid}/cgroup`) ?? '')?.[0];

export class RunGroup {
  private readonly settings = new Map<string, number>();
  private member: { readonly pid: number; readonly group: string | undefined } | undefined;
  private lastCpuSeconds = 0;
  /** The first thing that was found amiss. It stands even if that is put right again. */
  private loss: string | undefined;

  constructor(
    private readonly path: string,
    readonly controllers: readonly Controller[],
  ) {}

  /** Sets the limits, reads them back, and moves `pid` in. Its children will follow. */
  async admit(pid: number, limits: RunLimits): Promise<void> {
    const { settings } = this;
    if (this.controllers.includes('memory')) {
      settings.set('memory.max', Math.floor(limits.memoryBytes / LARGEST_PAGE_BYTES) * LARGEST_PAGE_BYTES);
      if (existsSync(join(this.path, 'memory.swap.max'))) settings.set('memory.swap.max', 0);
    }
    if (this.controllers.includes('pids')) settings.set('pids.max', limits.tasks + 1);
    try {
      for (const [file, value] of settings) {
        writeFileSync(join(this.path, file), String(value));
        if (!this.holds(file)) throw new Error(`${file} did not take the value ${value}`);
      }
      // The kernel can take tens of milliseconds over this, so it is not waited for on this thread.
      await writeFile(join(this.path, 'cgroup.procs'), String(pid));
    } catch (error) {
      throw new HostFault(`Cannot set up the cgroup ${this.path}: ${describeError(error)}. Try "cgroup: none".`);
    }
    this.member = { pid, group: groupOf(pid) };
  }

  /**
   * The kernel brings this up to date at each scheduler tick, so it lags by 10 ms at most. Event handlers call it, so
   * it never throws: if the figure is lost it gives the last one, and leaves the fault to `memory`.
   */
  cpuSeconds(): number {
    const microseconds = /^usage_usec (\d+)/m.exec(this.read('cpu.stat') ?? '')?.[1];
    if (microseconds === undefined) this.loss ??= 'cpu.stat cannot be read';
    else this.lastCpuSeconds = Number(microseconds) / 1e6;
    return this.lastCpuSeconds;
  }

  /**
   * Every look at a run calls this, and it throws a HostFault if the group has stopped holding any of the limits.
   * Not memory.current or memory.peak: they include cached files, which give way at the limit.
   */
  memory(): Pick<Usage, 'memoryBytes' | 'outOfMemory' | 'hostKills'> | undefined {
    if (!this.controllers.includes('memory')) return void this.confirm();
    const [stat, events] = [this.read('memory.stat'), this.read('memory.events')];
    this.confirm();
    const [reachedLimit, kills] = [keyedNumber(events, 'oom ') > 0, keyedNumber(events, 'oom_kill ')];
    return {
      memoryBytes: keyedNumber(stat, 'anon ') + keyedNumber(stat, 'shmem '),
      outOfMemory: reachedLimit && kills > 0,
      hostKills: reachedLimit ? 0 : kills,
    };
  }

  /** False while a process is still inside. */
  remove(): boolean {
    try {
      rmdirSync(this.path);
      return true;
    } catch {
      return !existsSync(this.path);
    }
  }

  /** A controller that was switched off and on again has lost its settings, so even a short gap shows. */
  private confirm(): void {
    this.cpuSeconds();
    for (const file of this.settings.keys()) if (!this.holds(file)) this.loss ??= `${file} was changed`;
    const group = this.member && groupOf(this.member.pid);
    if (group !== undefined && group !== this.member!.group) this.loss ??= 'the run was moved to another group';
    if (this.loss === undefined) return;
    throw new HostFault(
      `The cgroup ${this.path} stopped holding the run's limits: ${this.loss}. Another program manages it. ` +
        'Start the harness as "itc doctor" advises, or set "cgroup: none".',
    );
  }

  private holds(file: string): boolean {
    return Number(this.read(file)) === this.settings.get(file);
  }

  private read(file: string): string | undefined {
    const text = readKernelFile(join(this.path, file));
    if (text === undefined) this.loss ??= `${file} cannot be read`;
    return text;
  }
}
