/** Prepares a run in bubblewrap, and reaches into it through /proc to measure it and to fetch its output. */
import { chmodSync, close, constants, openSync, statfsSync } from 'node:fs';
import { Socket, type SocketConstructorOpts } from 'node:net';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { Enforcement } from '../../../results/record.js';
import { pin } from '../../host/affinity.js';
import { listIds } from '../../host/kernel-files.js';
import { readMachine } from '../../host/machine.js';
import type { CgroupPlace, CgroupTree } from '../cgroups/cgroup-tree.js';
import type { RunGroup } from '../cgroups/run-group.js';
import { footprintOf } from '../copying/footprint.js';
import { heldPath, holdFolder, OutputFolder } from '../copying/output-folder.js';
import { makePrivateCopy } from '../copying/private-copy.js';
import { HostFault, StuckProcesses } from '../faults.js';
import { CpuClock } from '../measuring/cpu-clock.js';
import { Meter, type Usage } from '../measuring/meter.js';
import { readStat, type ProcessStat } from '../measuring/proc.js';
import type { Job, Log, Logs, PreparedRun, Sandbox } from '../sandbox.js';
import { rlimitCapsTasks, userOfNextRun } from '../surroundings/identity.js';
import { PATHS, SHARED_MEMORY } from '../surroundings/view.js';
import { bubblewrapCommand, inputPath, mountedFiles, type BubblewrapSetup } from './bubblewrap-command.js';
import { Container } from './container.js';
import { furnish } from './furnish.js';
import { RELAY } from './supervisor.js';

/** Long enough to copy a large submission from a network file system. */
const SETUP_TIMEOUT_MS = 600_000;
const EMPTY_TIMEOUT_MS = 60_000;
const FEW_TASKS = 8;
/** What the kernel roughly spends on a file of no length. */
const BYTES_PER_FILE = 1024;

const logBuffer = Buffer.allocUnsafe(2 ** 16);

function usedBytes(path: string): number {
  const { blocks, bfree, bsize, files, ffree } = statfsSync(path);
  return (blocks - bfree) * bsize + (files - ffree) * BYTES_PER_FILE;
}

class BubblewrapRun implements PreparedRun {
  workPath = '';
  private readonly descriptors: number[] = [];
  private readonly drains: { socket: Socket; closed: Promise<unknown> }[] = [];
  private container: Container | undefined;
  private output: OutputFolder | undefined;
  private proc = '';
  /** One path on each file system that the solver can write to, and what they held before it began. */
  private scratch: string[] = [];
  private givenBytes = 0;
  private meter!: Meter;
  private clock: CpuClock | undefined;
  private tasks = 0;

  constructor(
    private readonly setup: BubblewrapSetup,
    private readonly job: Job,
    private readonly group: RunGroup | undefined,
  ) {}

  get enforcement(): Enforcement {
    const { setup, job, group } = this;
    return {
      sandbox: 'bubblewrap',
      cpu: group ? 'cgroup' : this.clock?.estimated ? 'core' : 'proc',
      memory: group?.controllers.includes('memory') ? 'cgroup' : 'proc',
      tasks: group?.controllers.includes('pids') ? 'cgroup' : rlimitCapsTasks(setup.identity) ? 'rlimit' : 'proc',
      core: !job.cores ? 'none' : job.cores.shared ? 'shared' : setup.seccomp ? 'locked' : 'pinned',
    };
  }

  get outputPath(): string {
    return this.output!.filePath;
  }

  async prepare(logs: Logs, interrupt: AbortSignal | undefined): Promise<void> {
    const { setup, job } = this;
    const user = userOfNextRun(setup.identity);
    const command = bubblewrapCommand(setup, job, user, await footprintOf(job.program));
    interrupt?.throwIfAborted();
    const container = (this.container = new Container(command));
    const giveUp = (): void => container.kill();
    const timer = setTimeout(giveUp, SETUP_TIMEOUT_MS);
    interrupt?.addEventListener('abort', giveUp);
    try {
      const pid = await container.ready();
      const root = `/proc/${pid}/root`;
      furnish(root, job, user);
      if (setup.identity === 'own-user') for (const path in mountedFiles(job)) chmodSync(root + path, 0o444);
      // The copy comes before the run's clock and its count of scratch space, so it costs the solver nothing.
      await makePrivateCopy(job, root + PATHS.work, setup.identity === 'own-user' ? user : undefined, interrupt);
      this.attach(root, logs);
      await this.group?.admit(pid, job.limits);
    } finally {
      clearTimeout(timer);
      interrupt?.removeEventListener('abort', giveUp);
    }
  }

  begin(): Promise<number> {
    return this.container!.go();
  }

  watchOutput(onChange: () => void): () => void {
    return this.output!.watch(onChange);
  }

  cpuSeconds(): number {
    return this.group?.cpuSeconds() ?? this.clock!.read(() => this.processes());
  }

  sample(): Usage {
    const scratchBytes = Math.max(0, this.scratchBytes() - this.givenBytes);
    const measured = this.meter.measure(this.processes(), scratchBytes, this.cpuSeconds());
    this.tasks = measured.tasks;
    // Measuring memory can take long, and the limit is held to the clock as it stands afterwards.
    return { ...measured, ...this.group?.memory(), cpuSeconds: this.cpuSeconds() };
  }

  signal(signal: 'SIGTERM' | 'SIGKILL'): void {
    // On the solver's core the supervisor would queue behind every busy thread, and each would earn it more time.
    const supervisor = this.tasks > FEW_TASKS ? this.container!.supervisorId : undefined;
    if (supervisor !== undefined) {
      const elsewhere = readMachine().cpus.filter(({ id }) => !this.job.cores?.cpus.includes(id));
      pin(
        supervisor,
        elsewhere.map(({ id }) => id),
      );
    }
    this.container!.signalSupervisor(RELAY[signal]);
  }

  async dispose(): Promise<void> {
    this.output?.close();
    this.container?.kill();
    const deadline = performance.now() + EMPTY_TIMEOUT_MS;
    await Promise.race([this.container?.closed, sleep(EMPTY_TIMEOUT_MS, undefined, { ref: false })]);
    while (this.container?.supervisorId !== undefined || this.group?.remove() === false) {
      if (performance.now() > deadline) throw new StuckProcesses();
      await sleep(5);
    }
    // A FIFO that never had a writer never ends; one that had is empty after a single turn of the event loop.
    await Promise.race([Promise.all(this.drains.map(({ closed }) => closed)), sleep(250, undefined, { ref: false })]);
    for (const { socket } of this.drains) socket.destroy();
    // Closing the last of them frees the scratch space, which takes too long for the event loop if it is large.
    await Promise.all(this.descriptors.map((fd) => promisify(close)(fd)));
  }

  /** All is opened before the solver starts, so that nothing it renames or links can redirect the harness. */
  private attach(root: string, logs: Logs): void {
    const { job } = this;
    const keep = (fd: number): string => (this.descriptors.push(fd), heldPath(fd));
    const run = keep(holdFolder(root + PATHS.run));
    this.proc = keep(holdFolder(`${root}/proc`));
    this.scratch = [run, keep(holdFolder(root + SHARED_MEMORY))];
    // A file is mounted from a file system of its own, and a folder lies in the root's.
    if ('content' in job.input) this.scratch.push(keep(openSync(root + inputPath(job), 'r')));
    this.givenBytes = this.scratchBytes();
    this.workPath = `${run}/${basename(PATHS.work)}`;
    this.output = new OutputFolder(run, basename(PATHS.outputFolder), job.output.name);
    this.drain(`${root}${PATHS.logs}/stdout`, logs.stdout);
    this.drain(`${root}${PATHS.logs}/stderr`, logs.stderr);
    this.meter = new Meter({
      proc: this.proc,
      cpus: job.cores?.cpus ?? [],
      memoryLimitBytes: job.limits.memoryBytes,
      supervisor: 1,
    });
    if (!this.group) this.clock = new CpuClock(this.processes(), job.cores);
  }

  private processes(): ProcessStat[] {
    return listIds(this.proc).flatMap((pid) => readStat(this.proc, pid) ?? []);
  }

  private scratchBytes(): number {
    return this.scratch.reduce((sum, path) => sum + usedBytes(path), 0);
  }

  private drain(fifo: string, log: Log): void {
    const fd = openSync(fifo, constants.O_RDONLY | constants.O_NONBLOCK);
    const onread = {
      buffer: logBuffer,
      callback(length: number): boolean {
        const wait = log.append(logBuffer.subarray(0, length));
        void wait?.then(() => socket.resume());
        return !wait;
      },
    };
    const socket: Socket = new Socket({ fd, readable: true, writable: false, onread } as SocketConstructorOpts);
    this.drains.push({ socket, closed: new Promise((resolve) => socket.on('error', resolve).on('close', resolve)) });
  }
}

export interface BubblewrapRecipe {
  readonly kind: 'bubblewrap';
  readonly setup: BubblewrapSetup;
  readonly cgroups: CgroupPlace | undefined;
}

export function bubblewrapSandbox(setup: BubblewrapSetup, cgroups: CgroupTree | undefined): Sandbox {
  const recipe: BubblewrapRecipe = { kind: 'bubblewrap', setup, cgroups: cgroups?.place };
  return {
    recipe,
    async prepare(job, logs, interrupt) {
      const run = new BubblewrapRun(setup, job, cgroups?.createGroup());
      try {
        await run.prepare(logs, interrupt);
        return run;
      } catch (error) {
        await run.dispose();
        interrupt?.throwIfAborted();
        throw error instanceof HostFault
          ? error
          : new HostFault(`The sandbox could not be set up: ${(error as Error).message}`);
      }
    },
  };
}
