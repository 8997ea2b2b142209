/** Adds up the CPU time of a run's processes from /proc, where no cgroup counts it. */
import type { Cores } from '../../host/cores.js';
import { readCoreTimes, type ProcessStat } from './proc.js';

/** For how long after a child has gone unwaited its core's time is charged: the next may live between two readings. */
const SPELL_MS = 1000;

type Processes = ReadonlyMap<string, ProcessStat>;

const byIdentity = (processes: readonly ProcessStat[]): Processes =>
  new Map(processes.map((process) => [`${process.pid} ${process.startTime}`, process]));

function sum(processes: Iterable<ProcessStat>, figure: (process: ProcessStat) => number): number {
  return [...processes].reduce((total, process) => total + figure(process), 0);
}

const secondsOf = (process: ProcessStat): number => process.ownSeconds + process.childSeconds;
const departed = (before: Processes, now: Processes): ProcessStat[] =>
  [...before].filter(([identity]) => !now.has(identity)).map(([, process]) => process);

/**
 * A process that ends passes its figures to the parent that waits for it. Page faults are counted exactly, and every
 * process has some, so their total shows when that did not happen.
 */
function someWentUnwaited(before: Processes, now: Processes): boolean {
  const inherited = ({ childFaults }: ProcessStat): number => childFaults;
  const owed = sum(before.values(), inherited) + sum(departed(before, now), ({ ownFaults }) => ownFaults);
  return sum(now.values(), inherited) < owed;
}

/**
 * The kernel keeps no account of a child whose parent ignores SIGCHLD. Such a child counts as last seen, and while
 * children go like that the run is charged all the time that its cores are busy.
 */
export class CpuClock {
  /** Children went unwaited, so the figure is an estimate. */
  estimated = false;
  private processes: Processes;
  private seconds = 0;
  /** What has to be added to the sum over the processes that are there. */
  private correction: number;
  private busySeconds: number;
  private spell: { endsAt: number; offset: number } | undefined;

  /** `cores` is undefined where their time says nothing about the run. What `processes` have used so far is not counted. */
  constructor(
    processes: readonly ProcessStat[],
    cores: Cores | undefined,
    private readonly now = (): number => performance.now(),
    private readonly readBusy = (): number => (cores && !cores.shared ? readCoreTimes(cores.cpus).busySeconds : 0),
  ) {
    this.processes = byIdentity(processes);
    this.correction = -sum(processes, secondsOf);
    this.busySeconds = readBusy();
  }

  /** `list` must read parents first, so that a child reaped meanwhile is not counted twice. */
  read(list: () => readonly ProcessStat[]): number {
    const before = this.processes;
    let now = byIdentity(list());
    // Reaped between the reading of its parent and its own, a child is in neither; by the next reading it is.
    for (let tries = 0; tries < 2 && someWentUnwaited(before, now); tries++) now = byIdentity(list());
    if ([...now.values()].some(({ beingReaped }) => beingReaped)) return this.seconds;
    if (someWentUnwaited(before, now)) {
      this.estimated = true;
      const inherited = sum(now.values(), (one) => one.childSeconds) - sum(before.values(), (one) => one.childSeconds);
      this.correction += Math.max(0, sum(departed(before, now), ({ ownSeconds }) => ownSeconds) - inherited);
      this.spell = { endsAt: this.now() + SPELL_MS, offset: this.spell?.offset ?? this.seconds - this.busySeconds };
    }
    this.processes = now;
    this.busySeconds = this.readBusy();
    const counted = sum(now.values(), secondsOf) + this.correction;
    this.seconds = Math.max(this.seconds, counted, this.spell ? this.spell.offset + this.busySeconds : 0);
    if (this.spell && this.now() > this.spell.endsAt) {
      this.correction += this.seconds - counted;
      this.spell = undefined;
    }
    return this.seconds;
  }
}
