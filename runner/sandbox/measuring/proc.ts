/** Reads single processes from a /proc file system. */
import { readKernelFile } from '../../host/kernel-files.js';

/** USER_HZ, which is 100 on every Linux that Node runs on. */
const TICKS_PER_SECOND = 100;
const PF_FORKNOEXEC = 0x40;

export interface ProcessStat {
  readonly pid: number;
  readonly parent: number;
  readonly session: number;
  /** Tells a process from a later one with the same id. */
  readonly startTime: number;
  readonly zombie: boolean;
  /** Its figures are on their way to its parent's, and may be there already. */
  readonly beingReaped: boolean;
  readonly threads: number;
  readonly ownSeconds: number;
  /** Of the children that it has reaped. */
  readonly childSeconds: number;
  readonly ownFaults: number;
  readonly childFaults: number;
  /** It still runs the program of its parent. */
  readonly beforeExec: boolean;
}

export function parseStat(text: string): ProcessStat {
  // The name, in brackets, may itself hold spaces and brackets. Columns are numbered as in proc(5).
  const columns = text.slice(text.lastIndexOf(')') + 2).split(' ');
  const column = (number: number): number => Number(columns[number - 3]);
  return {
    pid: parseInt(text, 10),
    parent: column(4),
    session: column(6),
    startTime: column(22),
    zombie: columns[0] === 'Z' || columns[0] === 'X',
    beingReaped: columns[0] === 'X',
    threads: column(20),
    ownSeconds: (column(14) + column(15)) / TICKS_PER_SECOND,
    childSeconds: (column(16) + column(17)) / TICKS_PER_SECOND,
    ownFaults: column(10),
    childFaults: column(11),
    beforeExec: (column(9) & PF_FORKNOEXEC) !== 0,
  };
}

export function readStat(proc: string, pid: number): ProcessStat | undefined {
  const text = readKernelFile(`${proc}/${pid}/stat`);
  return text ? parseStat(text) : undefined;
}

/** A process whose first thread has ended shows as a zombie while its other threads run on. */
export function isAlive(process: ProcessStat): boolean {
  return !process.zombie || process.threads > 1;
}

/** Since the host started: for how long these processors have run programs, and a hypervisor has withheld them. */
export function readCoreTimes(cpus: readonly number[]): { busySeconds: number; stolenSeconds: number } {
  const stat = cpus.length > 0 ? (readKernelFile('/proc/stat') ?? '') : '';
  let [busy, stolen] = [0, 0];
  for (const cpu of cpus) {
    const line = new RegExp(`^cpu${cpu} (.*)`, 'm').exec(stat)?.[1] ?? '';
    const [user = 0, nice = 0, system = 0, , , , , steal = 0] = line.split(' ').map(Number);
    busy += user + nice + system;
    stolen += steal;
  }
  return { busySeconds: busy / TICKS_PER_SECOND, stolenSeconds: stolen / TICKS_PER_SECOND };
}
