import type { IOType } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { listIds, readKernelFile } from '../../host/kernel-files.js';

const CLOSE_ON_EXEC = 0o2000000;

type Stdio = (IOType | number)[];

let inherited: number[] | undefined;

function survivesExec(fd: number): boolean {
  const flags = /^flags:\s*(\d+)/m.exec(readKernelFile(`/proc/self/fdinfo/${fd}`) ?? '')?.[1];
  return flags !== undefined && (parseInt(flags, 8) & CLOSE_ON_EXEC) === 0;
}

/**
 * Descriptors that the harness inherited from its own caller would pass through Node and bubblewrap to the solver.
 * Node cannot close them in a child, but it can put /dev/null in their place.
 */
export function coveringInherited<Child>(stdio: Stdio, start: (covered: Stdio) => Child): Child {
  const fds = (inherited ??= listIds('/proc/self/fd').filter(survivesExec));
  const length = Math.max(stdio.length, ...fds.map((fd) => fd + 1));
  const devNull = openSync('/dev/null', 'r');
  try {
    return start(Array.from({ length }, (_, fd) => stdio[fd] ?? (fds.includes(fd) ? devNull : 'ignore')));
  } finally {
    closeSync(devNull);
  }
}
