/** One bubblewrap process, and the line to the supervisor inside it. */
import { spawn, type ChildProcess } from 'node:child_process';
import { closeSync, readFileSync, writeSync } from 'node:fs';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { describeError } from '../../../support/errors.js';
import { noTemporarySpace, openNamelessFile } from '../copying/temporary-space.js';
import { HostFault } from '../faults.js';
import { isAlive, readStat, type ProcessStat } from '../measuring/proc.js';
import { FD, type BubblewrapCommand } from './bubblewrap-command.js';
import { coveringInherited } from './descriptors.js';

/** bubblewrap reports its child's id into a file: were it a pipe, a killed harness would strand that child. */
const INFO_BYTES = 1024;

/** The room for that is taken beforehand, since bubblewrap would leave its child behind if it found the disk full. */
function openInfoFile(): number {
  const fd = openNamelessFile();
  try {
    writeSync(fd, Buffer.alloc(INFO_BYTES, ' '), 0, INFO_BYTES, 0);
    return fd;
  } catch (error) {
    closeSync(fd);
    throw noTemporarySpace(error);
  }
}

export class Container {
  readonly closed: Promise<unknown>;
  private readonly info = openInfoFile();
  private readonly child: ChildProcess;
  private readonly control: Socket;
  private readonly lines: AsyncIterator<string>;
  private complaint = '';
  private supervisor: ProcessStat | undefined;

  constructor({ words: [program = '', ...args], feeds }: BubblewrapCommand) {
    // Detached, so that Ctrl-C reaches the harness alone and is never taken for the solver's own end.
    const child = coveringInherited(
      ['ignore', 'ignore', 'pipe', 'pipe', this.info, ...feeds.map(() => 'pipe' as const)],
      (stdio) => spawn(program, args, { detached: true, env: {}, stdio }),
    );
    this.child = child;
    this.closed = new Promise((resolve) => child.on('close', resolve)).finally(() => closeSync(this.info));
    child.on('error', (error) => (this.complaint = describeError(error)));
    child.on('exit', () => this.supervisor ?? this.killGroup());
    const streams = child.stdio as unknown as (Socket | null)[];
    for (const stream of streams) stream?.on('error', () => undefined);
    child.stderr?.on('data', (text: Buffer) => (this.complaint = (this.complaint + text.toString()).slice(-2000)));
    feeds.forEach((content, index) => streams[FD.firstFeed + index]!.end(content).resume());
    this.control = streams[FD.control]!;
    this.lines = createInterface({ input: this.control })[Symbol.asyncIterator]();
  }

  /** Waits until the supervisor is there, and gives its process id on the host. */
  async ready(): Promise<number> {
    await this.nextLine('The sandbox could not be set up');
    const info = JSON.parse(readFileSync(`/proc/self/fd/${this.info}`, 'utf8')) as { 'child-pid': number };
    this.supervisor = readStat('/proc', info['child-pid']);
    if (!this.supervisor) throw new HostFault('The sandbox was ended from outside as it started.');
    return this.supervisor.pid;
  }

  /** Starts the solver, and gives its exit code. */
  async go(): Promise<number> {
    this.control.write('go\n');
    return Number(await this.nextLine('The sandbox was ended from outside'));
  }

  /** Undefined before it is ready, and once it has ended. */
  get supervisorId(): number | undefined {
    const stat = this.supervisor && readStat('/proc', this.supervisor.pid);
    return stat && stat.startTime === this.supervisor?.startTime && isAlive(stat) ? stat.pid : undefined;
  }

  signalSupervisor(signal: NodeJS.Signals | number): boolean {
    try {
      const pid = this.supervisorId;
      return pid !== undefined && process.kill(pid, signal);
    } catch {
      return false;
    }
  }

  /** The kernel ends a pid namespace with its first process, and lets that one go only after all the others. */
  kill(): void {
    if (!this.signalSupervisor('SIGKILL')) this.child.kill('SIGKILL');
  }

  /** A child that bubblewrap has not yet let go would wait for it for ever, with the pipes open. */
  private killGroup(): void {
    try {
      process.kill(-this.child.pid!, 'SIGKILL');
    } catch {
      // There is none.
    }
  }

  private async nextLine(failure: string): Promise<string> {
    const line = await Promise.race([this.lines.next().catch(() => undefined), this.closed.then(() => undefined)]);
    if (line && !line.done) return line.value;
    await this.closed;
    const ending = `it ended with ${this.child.signalCode ?? this.child.exitCode}`;
    throw new HostFault(`${failure}: ${this.complaint.trim() || ending}`);
  }
}
