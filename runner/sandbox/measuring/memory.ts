/** The memory that a run's processes hold, from /proc. Scratch files, mapped or not, are counted elsewhere. */
import { keyedNumber, listIds, readKernelFile } from '../../host/kernel-files.js';
import type { ProcessStat } from './proc.js';

export interface AddressSpace {
  readonly process: ProcessStat;
  /** The /proc folder that shows it. */
  readonly folder: string;
  readonly anonymousBytes: number;
  readonly fileBytes: number;
}

const kibibytes = (text: string | undefined, key: string): number => keyedNumber(text, key) * 1024;

function readSpace(proc: string, process: ProcessStat): AddressSpace {
  const own = `${proc}/${process.pid}`;
  const folder = process.zombie ? `${own}/task/${listIds(`${own}/task`).find((id) => id !== process.pid)}` : own;
  const status = readKernelFile(`${folder}/status`);
  return {
    process,
    folder,
    anonymousBytes: kibibytes(status, 'RssAnon:') + kibibytes(status, 'VmSwap:'),
    fileBytes: kibibytes(status, 'RssFile:'),
  };
}

/**
 * Until its exec, a child of vfork or posix_spawn lives in its parent's address space, and shows the same figures. A
 * forked child does not: it starts with none of its parent's mapped files resident.
 */
function isBorrowed(child: AddressSpace, parent: AddressSpace | undefined): boolean {
  if (!parent || !child.process.beforeExec || child.fileBytes !== parent.fileBytes) return false;
  return Math.abs(child.anonymousBytes - parent.anonymousBytes) <= 0.02 * parent.anonymousBytes;
}

/** Each address space once. */
export function readAddressSpaces(proc: string, processes: readonly ProcessStat[]): AddressSpace[] {
  const spaces = new Map(processes.map((process) => [process.pid, readSpace(proc, process)]));
  return [...spaces.values()].filter((space) => !isBorrowed(space, spaces.get(space.process.parent)));
}

/** With each page divided among the processes that share it since a fork. Slow: the kernel walks every page. */
export function proportionalBytes({ folder, anonymousBytes }: AddressSpace): number {
  const rollup = readKernelFile(`${folder}/smaps_rollup`);
  if (!rollup) return readKernelFile(`${folder}/statm`)?.match(/^[1-9]/) ? anonymousBytes : 0;
  const share = kibibytes(rollup, rollup.includes('Pss_Anon:') ? 'Pss_Anon:' : 'Pss:') + kibibytes(rollup, 'SwapPss:');
  return Math.min(anonymousBytes, share);
}
