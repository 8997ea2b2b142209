import type { IOType } from 'node:child_process';
import { openSync } from 'node:fs';
import { listIds, readKernelFile } from '../../host/kernel-files.js';

const CLOSE_ON_EXEC = 0o2000000;

let inherited: { fds: number[]; devNull: number } | undefined;

function survivesExec(fd: number): boolean {
  const flags = /^flags:\s*(\d+)/m.exec(readKernelFile(`/proc/self/fdinfo/${fd}`) ?? '')?.[1];
  return flags !== undefined && (parseInt(flags, 8) & CLOSE_ON_EXEC) === 0;
}

/**
 * Descriptors that the harness inherited from its own caller would pass through Node and bubblewrap to the solver.
 * Node cannot close them in a child, but it can put /dev/null in their place.
 */
export function coveringInherited(stdio: readonly (IOType | number)[]): (IOType | number)[] {
  inherited ??= { fds: listIds('/proc/self/fd').filter(survivesExec), devNull: openSync('/dev/null', 'r') };
  const { fds, devNull } = inherited;
  const length = Math.max(stdio.length, ...fds.map((fd) => fd + 1));
  return Array.from({ length }, (_, fd) => stdio[fd] ?? (fds.includes(fd) ? devNull : 'ignore'));
}
