/** Reads single processes from a /proc file system. */
import { keyedNumber, listIds, readKernelFile } from '../host/kernel-files.js';

/** USER_HZ, which is 100 on every Linux that Node runs on. */
export const TICKS_PER_SECOND = 100;

export interface ProcessStat {
  readonly pid: number;
  readonly parent: number;
  readonly session: number;
  /** Tells a process from a later one with the same id. */
  readonly startTime: number;
  readonly zombie: boolean;
  readonly threads: number;
  readonly ownSeconds: number;
  /** Of the children that it has reaped. */
  readonly childSeconds: number;
}

export function parseStat(text: string): ProcessStat {
  // The name, in brackets, may itself hold spaces and brackets. `field` numbers are those of proc(5).
  const fields = text.slice(text.lastIndexOf(')') + 2).split(' ');
  const field = (number: number): number => Number(fields[number - 3]);
  return {
    pid: parseInt(text, 10),
    parent: field(4),
    session: field(6),
    startTime: field(22),
    zombie: fields[0] === 'Z' || fields[0] === 'X',
    threads: field(20),
    ownSeconds: (field(14) + field(15)) / TICKS_PER_SECOND,
    childSeconds: (field(16) + field(17)) / TICKS_PER_SECOND,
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

export interface ProcessMemory {
  /** The /proc folder that shows this memory. */
  readonly folder: string;
  readonly anonymousBytes: number;
  readonly sharedBytes: number;
  readonly highWaterBytes: number;
}

export function readMemory(proc: string, { pid, zombie }: ProcessStat): ProcessMemory {
  const folder = zombie
    ? `${proc}/${pid}/task/${listIds(`${proc}/${pid}/task`).find((id) => id !== pid)}`
    : `${proc}/${pid}`;
  const status = readKernelFile(`${folder}/status`);
  const bytes = (key: string): number => keyedNumber(status, key) * 1024;
  return {
    folder,
    anonymousBytes: bytes('RssAnon:') + bytes('VmSwap:'),
    sharedBytes: bytes('RssShmem:'),
    highWaterBytes: bytes('VmHWM:'),
  };
}

/** The same, with each page divided among the processes that share it. Slow: the kernel walks every page. */
export function proportionalMemory(memory: ProcessMemory): ProcessMemory {
  const rollup = readKernelFile(`${memory.folder}/smaps_rollup`);
  const bytes = (key: string): number => keyedNumber(rollup, key) * 1024;
  if (!rollup)
    return readKernelFile(`${memory.folder}/statm`)?.match(/^[1-9]/)
      ? memory
      : { ...memory, anonymousBytes: 0, sharedBytes: 0 };
  if (!rollup.includes('Pss_Anon:'))
    return { ...memory, anonymousBytes: bytes('Pss:') + bytes('SwapPss:'), sharedBytes: 0 };
  return { ...memory, anonymousBytes: bytes('Pss_Anon:') + bytes('SwapPss:'), sharedBytes: bytes('Pss_Shmem:') };
}
