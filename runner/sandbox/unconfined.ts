/** Starts a run as an ordinary process, for hosts without a sandbox. It is measured as well as the system allows. */
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Enforcement } from '../../results/record.js';
import { describeError } from '../../support/errors.js';
import { findProgram } from '../host/find-program.js';
import { listIds } from '../host/kernel-files.js';
import { solverEnvironment } from './environment.js';
import { Meter, type Usage } from './meter.js';
import { readStat, type ProcessStat } from './proc.js';
import { HostFault, type Job, type Logs, type Running, type Sandbox } from './sandbox.js';
import { submissionEntries } from './view.js';

const LINUX = process.platform === 'linux';
const WINDOWS = process.platform === 'win32';
const CANNOT_START = 127;

/** Waits for its input to close, which happens even when the harness is killed, and then clears the run away. */
const GUARD_SCRIPT = 'read -r _; kill -s KILL -- "-$1"; rm -rf -- "$2"';

export const UNCONFINED_PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);

function prepareFolder({ program, input }: Job): string {
  const folder = mkdtempSync(join(tmpdir(), 'itc-run-'));
  try {
    for (const name of ['work', 'tmp', 'input']) mkdirSync(join(folder, name));
    writeFileSync(join(folder, 'input', input.name), input.content);
    for (const name of program.dir === undefined ? [] : submissionEntries(program.dir)) {
      cpSync(join(program.dir!, name), join(folder, 'work', name), { recursive: true, verbatimSymlinks: true });
    }
    return folder;
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

class UnconfinedRun implements Running {
  readonly enforcement: Enforcement;
  readonly outputPath: string;
  readonly exited: Promise<number>;
  private readonly child: ChildProcess;
  private readonly closed: Promise<unknown>;
  private readonly guard: ChildProcess | undefined;
  private readonly meter: Meter;
  private readonly startedAt = performance.now();
  private endedAt: number | undefined;
  private members: ProcessStat[] = [];
  private strangers = new Set(listIds('/proc'));

  constructor(
    job: Job,
    logs: Logs,
    private readonly folder: string,
  ) {
    const work = join(folder, 'work');
    const taskset = job.core && findProgram('taskset');
    this.outputPath = join(folder, job.output.name);
    this.enforcement = {
      sandbox: 'none',
      cpu: LINUX ? 'proc' : 'wall-clock',
      memory: LINUX ? 'proc' : 'none',
      tasks: LINUX ? 'proc' : 'none',
      core: !taskset ? 'none' : job.core.shared ? 'shared' : 'pinned',
    };
    const pin = taskset ? [taskset, '-c', String(job.core.cpu)] : [];
    const [program = '', ...args] = [
      ...pin,
      ...job.program.command,
      ...job.arguments({ input: join(folder, 'input', job.input.name), output: this.outputPath }),
    ];
    const env = solverEnvironment(job, { path: UNCONFINED_PATH, home: work, temporary: join(folder, 'tmp') });
    const child = spawn(program, args, { cwd: work, env, detached: !WINDOWS, stdio: ['ignore', 'pipe', 'pipe'] });
    this.child = child;
    child.stdout.on('data', (chunk: Buffer) => logs.stdout.append(chunk));
    child.stderr.on('data', (chunk: Buffer) => logs.stderr.append(chunk));
    this.closed = new Promise((resolve) => child.on('close', resolve));
    this.exited = new Promise<number>((resolve) => {
      child.on('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!]));
      child.on('error', (error) => {
        logs.stderr.append(Buffer.from(`${program}: ${describeError(error)}\n`));
        resolve(CANNOT_START);
      });
    }).finally(() => (this.endedAt = performance.now()));
    if (!WINDOWS && child.pid) {
      const guardArgs = ['-c', GUARD_SCRIPT, 'guard', String(child.pid), folder];
      this.guard = spawn('/bin/sh', guardArgs, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on(
        'error',
        () => undefined,
      );
    }
    this.meter = new Meter({ proc: '/proc', cpu: job.core?.cpu, memoryLimitBytes: job.limits.memoryBytes });
  }

  sample(): Usage {
    const usage = this.meter.measure(this.findMembers(), 0);
    if (LINUX) return usage;
    const cpuSeconds = ((this.endedAt ?? performance.now()) - this.startedAt) / 1000;
    return { ...usage, cpuSeconds, tasks: this.endedAt === undefined ? 1 : 0 };
  }

  signal(signal: 'SIGTERM' | 'SIGKILL'): void {
    const { pid } = this.child;
    if (pid === undefined) return;
    if (WINDOWS) {
      // Windows has no signal to ask with, so the solver simply keeps its last second.
      if (signal === 'SIGKILL' && this.endedAt === undefined) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
      return;
    }
    for (const target of LINUX ? this.findMembers().map((member) => member.pid) : [-pid]) {
      try {
        process.kill(target, signal);
        process.kill(target, 'SIGCONT');
      } catch {
        // It has ended already.
      }
    }
  }

  async dispose(): Promise<void> {
    this.signal('SIGKILL');
    this.guard?.kill('SIGKILL');
    // A process that got away may hold the logs open for ever.
    await Promise.race([this.closed, sleep(1000, undefined, { ref: false })]);
    this.child.stdout?.destroy();
    this.child.stderr?.destroy();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** The processes in the solver's session, and their descendants. Other processes are read once only. */
  private findMembers(): ProcessStat[] {
    const known = new Map(this.members.map(({ pid, startTime }) => [pid, startTime]));
    const strangers = new Set<number>();
    this.members = [];
    for (const pid of listIds('/proc')) {
      const stat = this.strangers.has(pid) && pid !== this.child.pid ? undefined : readStat('/proc', pid);
      if (stat && (stat.session === this.child.pid || known.get(pid) === stat.startTime || known.has(stat.parent))) {
        this.members.push(stat);
        known.set(pid, stat.startTime);
      } else strangers.add(pid);
    }
    this.strangers = strangers;
    return this.members;
  }
}

export const unconfinedSandbox: Sandbox = {
  start(job, logs) {
    try {
      return Promise.resolve(new UnconfinedRun(job, logs, prepareFolder(job)));
    } catch (error) {
      return Promise.reject(new HostFault(`Cannot prepare a run in ${tmpdir()}: ${describeError(error)}.`));
    }
  },
};
