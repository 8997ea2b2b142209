/**
 * Measures shared memory that is no scratch file, such as a MAP_SHARED | MAP_ANONYMOUS mapping. Its pages stay resident
 * when the process that filled them has gone, and then show in no process's figures.
 */
import { statSync } from 'node:fs';
import { keyedNumber, readKernelFile } from '../../host/kernel-files.js';
import type { AddressSpace } from './memory.js';

/** A line of /proc/PID/maps: addresses, offset and inode. Only an unconfined solver can make the last two kinds. */
const MAPPING =
  /^([\da-f]+)-([\da-f]+) ...s ([\da-f]+) \S+ (\d+) +(?:\/dev\/zero \(deleted\)|\[anon_shmem:|\/SYSV|\/memfd:)/;
const ANY_MAPPING = new RegExp(MAPPING, 'm');
const PAGE_BYTES = 4096;
/** A solver with very many mappings must not hold up the watch on other runs. */
const MOST = { milliseconds: 200, characters: 2 ** 23 };

interface Segment {
  sizeBytes: number;
  /** In the page tables of living processes. */
  mappedBytes: number;
  /** Known to root only. */
  residentBytes: number | undefined;
}

const hostSharedBytes = (): number => keyedNumber(readKernelFile('/proc/meminfo'), 'Shmem:') * 1024;

function residentBytes(mapFile: string): number | undefined {
  try {
    return statSync(mapFile).blocks * 512;
  } catch {
    return undefined;
  }
}

/** By inode. */
function readSegments(spaces: readonly AddressSpace[]): Map<string, Segment> {
  const segments = new Map<string, Segment>();
  const deadline = performance.now() + MOST.milliseconds;
  for (const { folder } of spaces) {
    if (performance.now() > deadline) break;
    // smaps is slow, and few processes have such a mapping.
    if (!ANY_MAPPING.test(readKernelFile(`${folder}/maps`) ?? '')) continue;
    for (const entry of readKernelFile(`${folder}/smaps`, MOST.characters)?.split(/^(?=[\da-f]+-)/m) ?? []) {
      const [, start = '', end = '', offset = '', inode] = MAPPING.exec(entry) ?? [];
      if (inode === undefined) continue;
      const segment = segments.get(inode) ?? { sizeBytes: 0, mappedBytes: 0, residentBytes: undefined };
      segment.sizeBytes = Math.max(segment.sizeBytes, parseInt(offset, 16) + parseInt(end, 16) - parseInt(start, 16));
      segment.mappedBytes += keyedNumber(entry, 'Pss:') * 1024;
      segment.residentBytes ??= residentBytes(`${folder}/map_files/${start}-${end}`);
      segments.set(inode, segment);
    }
  }
  return segments;
}

export class SharedMappings {
  /** At the last look that found no such mapping. */
  private faultsBefore = 0;

  /** `departedFaults` counts the page faults of all the run's processes that have ended. */
  measure(spaces: readonly AddressSpace[], scratchBytes: number, departedFaults: number): number {
    const segments = [...readSegments(spaces).values()];
    if (segments.length === 0) this.faultsBefore = departedFaults;
    const sum = (key: keyof Segment): number => segments.reduce((total, segment) => total + (segment[key] ?? 0), 0);
    if (segments.every((segment) => segment.residentBytes !== undefined)) return sum('residentBytes');
    // A mapping that is mostly untouched must not count whole. So unseen pages count only as far as departed processes
    // can have touched them, and as the host holds that much shared memory at all.
    const touched = sum('mappedBytes') + (departedFaults - this.faultsBefore) * PAGE_BYTES;
    return Math.max(sum('mappedBytes'), Math.min(sum('sizeBytes'), touched, hostSharedBytes() - scratchBytes));
  }
}
