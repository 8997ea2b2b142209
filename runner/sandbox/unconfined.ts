/** Starts a run as an ordinary process, for hosts without a sandbox. It is measured as well as the system allows. */
import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { constants, tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Enforcement } from '../../results/record.js';
import { describeError } from '../../support/errors.js';
import { findProgram } from '../host/find-program.js';
import { listIds } from '../host/kernel-files.js';
import { writeBytes } from './copying/bytes.js';
import { writeInputFolder } from './copying/input-folder.js';
import { OutputFolder } from './copying/output-folder.js';
import { makePrivateCopy } from './copying/private-copy.js';
import { requireRoom } from './copying/temporary-space.js';
import { HostFault } from './faults.js';
import { CpuClock } from './measuring/cpu-clock.js';
import { Meter, type Usage } from './measuring/meter.js';
import { readStat, type ProcessStat } from './measuring/proc.js';
import type { Job, Log, Logs, PreparedRun, Sandbox } from './sandbox.js';
import { solverEnvironment } from './surroundings/environment.js';

const LINUX = process.platform === 'linux';
const WINDOWS = process.platform === 'win32';
const CANNOT_START = 127;

/** Waits for its input to close, which happens even when the harness is killed, and then clears the run away. */
const GUARD_SCRIPT = 'read -r group && { read -r _; kill -s KILL -- "-$group"; }; chmod -R u+rwx "$1"; rm -rf -- "$1"';

export const UNCONFINED_PATH = [dirname(process.execPath), process.env.PATH].join(delimiter);

function drain(stream: Readable | null, log: Log): void {
  stream?.on('data', (chunk: Buffer) => {
    const wait = log.append(chunk);
    if (!wait) return;
    stream.pause();
    void wait.then(() => stream.resume());
  });
}

class UnconfinedRun implements PreparedRun {
  readonly enforcement: Enforcement;
  readonly workPath: string;
  private readonly folder = mkdtempSync(join(tmpdir(), 'itc-run-'));
  private readonly inputPath: string;
  private readonly output: OutputFolder;
  private readonly taskset: string | undefined;
  private readonly guard: ChildProcess | undefined;
  private meter!: Meter;
  private readonly clock = new CpuClock([], undefined);
  private child: ChildProcess | undefined;
  private closed: Promise<unknown> | undefined;
  private startedAt: number | undefined;
  private endedAt: number | undefined;
  private members: ProcessStat[] = [];
  private strangers = new Set<number>();

  constructor(
    private readonly job: Job,
    private readonly logs: Logs,
  ) {
    this.workPath = join(this.folder, 'work');
    this.inputPath = join(this.folder, 'input', job.input.name);
    this.output = new OutputFolder(this.folder, 'output', job.output.name);
    this.taskset = job.cores && findProgram('taskset');
    this.enforcement = {
      sandbox: 'none',
      cpu: LINUX ? 'proc' : 'wall-clock',
      memory: LINUX ? 'proc' : 'none',
      tasks: LINUX ? 'proc' : 'none',
      core: !this.taskset ? 'none' : job.cores?.shared ? 'shared' : 'pinned',
    };
    if (!WINDOWS) {
      const args = ['-c', GUARD_SCRIPT, 'guard', this.folder];
      this.guard = spawn('/bin/sh', args, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
      for (const emitter of [this.guard, this.guard.stdin]) emitter?.on('error', () => undefined);
    }
  }

  get outputPath(): string {
    return this.output.filePath;
  }

  async prepare(interrupt: AbortSignal | undefined): Promise<void> {
    const { input, output, cores, limits } = this.job;
    for (const name of ['work', 'tmp', 'input', 'output']) mkdirSync(join(this.folder, name));
    if ('files' in input) writeInputFolder(this.inputPath, input.files, 'write');
    else writeFileSync(this.inputPath, input.content);
    if (output.content) writeBytes(this.outputPath, output.content);
    await makePrivateCopy(this.job, this.workPath, undefined, interrupt);
    this.meter = new Meter({ proc: '/proc', cpus: cores?.cpus ?? [], memoryLimitBytes: limits.memoryBytes });
  }

  begin(): Promise<number> {
    const { job, logs, folder } = this;
    const [program = '', ...args] = [
      ...(this.taskset ? [this.taskset, '-c', job.cores!.cpus.join()] : []),
      ...job.program.command,
      ...job.arguments({ input: this.inputPath, output: join(folder, 'output', job.output.name) }),
    ];
    const env = solverEnvironment(job, { path: UNCONFINED_PATH, home: this.workPath, temporary: join(folder, 'tmp') });
    const stdin = job.stdin ? openSync(this.inputPath, 'r') : 'ignore';
    this.strangers = new Set(listIds('/proc'));
    this.startedAt = performance.now();
    const child = spawn(program, args, { cwd: this.workPath, env, detached: !WINDOWS, stdio: [stdin, 'pipe', 'pipe'] });
    if (stdin !== 'ignore') closeSync(stdin);
    this.child = child;
    if (child.pid) this.guard?.stdin?.write(`${child.pid}\n`);
    drain(child.stdout, logs.stdout);
    drain(child.stderr, logs.stderr);
    this.closed = new Promise((resolve) => child.on('close', resolve));
    return new Promise<number>((resolve) => {
      child.on('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal!]));
      child.on('error', (error) => {
        void logs.stderr.append(Buffer.from(`${program}: ${describeError(error)}\n`));
        resolve(CANNOT_START);
      });
    }).finally(() => (this.endedAt = performance.now()));
  }

  watchOutput(onChange: () => void): () => void {
    return this.output.watch(onChange);
  }

  cpuSeconds(): number {
    if (this.startedAt === undefined) return 0;
    return LINUX
      ? this.clock.read(() => this.findMembers())
      : ((this.endedAt ?? performance.now()) - this.startedAt) / 1000;
  }

  sample(): Usage {
    // Its files lie on the host's disk, so a write that fails there is not its own fault.
    requireRoom(this.folder);
    const cpuSeconds = this.cpuSeconds();
    const usage = this.meter.measure(this.members, 0, cpuSeconds);
    return LINUX ? usage : { ...usage, tasks: this.endedAt === undefined ? 1 : 0 };
  }

  signal(signal: 'SIGTERM' | 'SIGKILL'): void {
    const pid = this.child?.pid;
    if (pid === undefined) return;
    if (WINDOWS) {
      // Windows has no signal to ask with, so the solver simply keeps the time until SIGKILL.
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
    this.output.close();
    // A process that got away may hold the logs open for ever.
    await Promise.race([this.closed, sleep(1000, undefined, { ref: false })]);
    this.child?.stdout?.destroy();
    this.child?.stderr?.destroy();
    // What Node cannot remove, such as a folder that was made read-only, is left to the guard.
    await rm(this.folder, { recursive: true, force: true, maxRetries: 3 }).then(
      () => this.guard?.kill('SIGKILL'),
      () => this.guard?.stdin?.end(),
    );
  }

  /** The processes in the solver's session, and their descendants. Other processes are read once only. */
  private findMembers(): ProcessStat[] {
    const known = new Map(this.members.map(({ pid, startTime }) => [pid, startTime]));
    const strangers = new Set<number>();
    this.members = [];
    for (const pid of listIds('/proc')) {
      const stat = this.strangers.has(pid) && pid !== this.child?.pid ? undefined : readStat('/proc', pid);
      if (stat && (stat.session === this.child?.pid || known.get(pid) === stat.startTime || known.has(stat.parent))) {
        this.members.push(stat);
        known.set(pid, stat.startTime);
      } else strangers.add(pid);
    }
    this.strangers = strangers;
    return this.members;
  }
}

export const unconfinedSandbox: Sandbox = {
  recipe: { kind: 'none' },
  async prepare(job, logs, interrupt) {
    let run: UnconfinedRun | undefined;
    try {
      run = new UnconfinedRun(job, logs);
      await run.prepare(interrupt);
      return run;
    } catch (error) {
      await run?.dispose();
      interrupt?.throwIfAborted();
      if (error instanceof HostFault) throw error;
      throw new HostFault(`Cannot prepare a run in ${tmpdir()}: ${describeError(error)}.`);
    }
  },
};
