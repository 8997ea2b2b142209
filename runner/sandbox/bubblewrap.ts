/** Starts a run in bubblewrap, and reaches into it through /proc to measure it and to fetch its output. */
import { spawn, type ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { closeSync, constants, openSync, readFileSync, statfsSync, unlinkSync } from 'node:fs';
import { Socket, type SocketConstructorOpts } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Enforcement } from '../../results/record.js';
import { describeError } from '../../support/errors.js';
import { listIds } from '../host/kernel-files.js';
import { pin, readMachine } from '../host/machine.js';
import { bubblewrapCommand, FD, rlimitCapsTasks, type BubblewrapSetup } from './bubblewrap-command.js';
import type { CgroupTree, RunGroup } from './cgroup.js';
import { coveringInherited } from './descriptors.js';
import { Meter, type Usage } from './meter.js';
import { isAlive, readStat } from './proc.js';
import { HostFault, StuckProcesses, type Job, type Logs, type Running, type Sandbox } from './sandbox.js';
import { RELAY } from './supervisor.js';
import { PATHS } from './view.js';

const SETUP_TIMEOUT_MS = 60_000;
const EMPTY_TIMEOUT_MS = 60_000;
const FEW_TASKS = 8;
/** What the kernel roughly spends on a file of no length. */
const BYTES_PER_FILE = 1024;

const logBuffer = Buffer.allocUnsafe(2 ** 16);

/** bubblewrap reports its child's id into a file: were it a pipe, a killed harness would strand that child. */
function openInfoFile(): number {
  const path = join(tmpdir(), `itc-${randomUUID()}`);
  const fd = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return fd;
}

class BubblewrapRun implements Running {
  readonly enforcement: Enforcement;
  outputPath = '';
  exited!: Promise<number>;
  private readonly descriptors: number[] = [];
  private readonly drains: { socket: Socket; closed: Promise<unknown> }[] = [];
  private child: ChildProcess | undefined;
  private closed: Promise<unknown> | undefined;
  private complaint = '';
  private supervisor: { pid: number; startTime: number } | undefined;
  private proc = '';
  private scratch = '';
  private meter!: Meter;
  private setupSeconds = 0;
  private tasks = 0;

  constructor(
    private readonly setup: BubblewrapSetup,
    private readonly job: Job,
    private readonly group: RunGroup | undefined,
  ) {
    const pinned = setup.seccomp ? 'locked' : 'pinned';
    this.enforcement = {
      sandbox: 'bubblewrap',
      cpu: group ? 'cgroup' : 'proc',
      memory: group?.controllers.includes('memory') ? 'cgroup' : 'proc',
      tasks: group?.controllers.includes('pids') ? 'cgroup' : rlimitCapsTasks(setup) ? 'rlimit' : 'proc',
      core: !job.core ? 'none' : job.core.shared ? 'shared' : pinned,
    };
  }

  async start(logs: Logs): Promise<void> {
    const info = this.keep(openInfoFile());
    const { control, nextLine } = this.spawn(info);
    const timer = setTimeout(() => this.child?.kill('SIGKILL'), SETUP_TIMEOUT_MS);
    await nextLine('The sandbox could not be set up').finally(() => clearTimeout(timer));

    const { 'child-pid': pid } = JSON.parse(readFileSync(`/proc/self/fd/${info}`, 'utf8')) as { 'child-pid': number };
    const stat = readStat('/proc', pid);
    if (!stat) throw new HostFault('The sandbox was ended from outside as it started.');
    this.supervisor = stat;
    this.setupSeconds = stat.ownSeconds + stat.childSeconds;
    // These are opened before the solver starts, so that nothing it renames or links can redirect the harness.
    const inside = (path: string): string => `/proc/self/fd/${this.keep(openSync(`/proc/${pid}/root${path}`, 'r'))}`;
    this.proc = inside('/proc');
    this.scratch = inside(PATHS.outputFolder);
    this.outputPath = `${this.scratch}/${this.job.output.name}`;
    this.drain(`/proc/${pid}/root${PATHS.logs}/stdout`, logs.stdout);
    this.drain(`/proc/${pid}/root${PATHS.logs}/stderr`, logs.stderr);
    this.group?.admit(pid, this.job.limits);
    this.meter = new Meter({
      proc: this.proc,
      cpu: this.job.core?.cpu,
      memoryLimitBytes: this.job.limits.memoryBytes,
      supervisor: 1,
    });
    control.write('go\n');
    this.exited = nextLine('The sandbox was ended from outside').then(Number);
  }

  sample(): Usage {
    const processes = listIds(this.proc).flatMap((pid) => readStat(this.proc, pid) ?? []);
    const { blocks, bfree, bsize, files, ffree } = statfsSync(this.scratch);
    const usage = this.meter.measure(processes, (blocks - bfree) * bsize + (files - ffree) * BYTES_PER_FILE);
    this.tasks = usage.tasks;
    return this.group?.refine(usage) ?? { ...usage, cpuSeconds: Math.max(0, usage.cpuSeconds - this.setupSeconds) };
  }

  signal(signal: 'SIGTERM' | 'SIGKILL'): void {
    // On the solver's core the supervisor would queue behind every busy thread, and each would earn it more time.
    const elsewhere = readMachine()
      .cpus.map(({ id }) => id)
      .filter((id) => id !== this.job.core?.cpu);
    if (this.tasks > FEW_TASKS && this.supervisorLives()) pin(this.supervisor!.pid, elsewhere);
    this.signalSupervisor(RELAY[signal]);
  }

  async dispose(): Promise<void> {
    // The kernel ends a pid namespace with its first process, and lets that one go only after all the others.
    if (!this.signalSupervisor('SIGKILL')) this.child?.kill('SIGKILL');
    const deadline = performance.now() + EMPTY_TIMEOUT_MS;
    await Promise.race([this.closed, sleep(EMPTY_TIMEOUT_MS, undefined, { ref: false })]);
    while (this.supervisorLives() || this.group?.remove() === false) {
      if (performance.now() > deadline) throw new StuckProcesses();
      await sleep(5);
    }
    // A FIFO that never had a writer never ends; one that had is empty after a single turn of the event loop.
    await Promise.race([Promise.all(this.drains.map(({ closed }) => closed)), sleep(250, undefined, { ref: false })]);
    for (const { socket } of this.drains) socket.destroy();
    for (const fd of this.descriptors) closeSync(fd);
  }

  private keep(fd: number): number {
    this.descriptors.push(fd);
    return fd;
  }

  private spawn(info: number): { control: Socket; nextLine: (failure: string) => Promise<string> } {
    const [program = '', ...args] = bubblewrapCommand(this.setup, this.job);
    // Detached, so that Ctrl-C reaches the harness alone and is never taken for the solver's own end.
    const child = spawn(program, args, {
      detached: true,
      env: {},
      stdio: coveringInherited([
        'ignore',
        'ignore',
        'pipe',
        'pipe',
        info,
        'pipe',
        this.setup.seccomp ? 'pipe' : 'ignore',
      ]),
    });
    this.child = child;
    this.closed = new Promise((resolve) => child.on('close', resolve));
    child.on('error', (error) => (this.complaint = describeError(error)));
    const streams = child.stdio as unknown as (Socket | null)[];
    for (const stream of streams) stream?.on('error', () => undefined);
    child.stderr?.on('data', (text: Buffer) => (this.complaint = (this.complaint + text.toString()).slice(-2000)));
    streams[FD.input]!.end(this.job.input.content).resume();
    if (this.setup.seccomp) streams[FD.seccomp]!.end(this.setup.seccomp).resume();
    const control = streams[FD.control]!;
    const lines = createInterface({ input: control })[Symbol.asyncIterator]();
    const nextLine = async (failure: string): Promise<string> => {
      const line = await Promise.race([lines.next().catch(() => undefined), this.closed!.then(() => undefined)]);
      if (line && !line.done) return line.value;
      await this.closed;
      throw new HostFault(
        `${failure}: ${this.complaint.trim() || `it ended with ${child.signalCode ?? child.exitCode}`}`,
      );
    };
    return { control, nextLine };
  }

  private drain(fifo: string, log: Logs['stdout']): void {
    const fd = openSync(fifo, constants.O_RDONLY | constants.O_NONBLOCK);
    const onread = {
      buffer: logBuffer,
      callback: (length: number): boolean => (log.append(logBuffer.subarray(0, length)), true),
    };
    const socket = new Socket({ fd, readable: true, writable: false, onread } as SocketConstructorOpts);
    this.drains.push({ socket, closed: new Promise((resolve) => socket.on('error', resolve).on('close', resolve)) });
  }

  private supervisorLives(): boolean {
    const stat = this.supervisor && readStat('/proc', this.supervisor.pid);
    return stat !== undefined && stat.startTime === this.supervisor?.startTime && isAlive(stat);
  }

  private signalSupervisor(signal: NodeJS.Signals): boolean {
    try {
      return this.supervisorLives() && process.kill(this.supervisor!.pid, signal);
    } catch {
      return false;
    }
  }
}

export function bubblewrapSandbox(setup: BubblewrapSetup, cgroups: CgroupTree | undefined): Sandbox {
  return {
    async start(job, logs) {
      const run = new BubblewrapRun(setup, job, cgroups?.createGroup());
      try {
        await run.start(logs);
        return run;
      } catch (error) {
        await run.dispose();
        throw error instanceof HostFault
          ? error
          : new HostFault(`The sandbox could not be set up: ${(error as Error).message}`);
      }
    },
  };
}
