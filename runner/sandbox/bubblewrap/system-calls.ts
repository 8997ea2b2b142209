/** The numbers of the system calls that the filter names, in each calling convention that a solver can use. */

/** In the order x86-64, 32-bit x86, arm64. */
const NUMBERS = {
  add_key: [248, 286, 217],
  bpf: [321, 357, 280],
  clone: [56, 120, 220],
  clone3: [435, 435, 435],
  io_uring_setup: [425, 425, 425],
  ipc: [undefined, 117, undefined],
  keyctl: [250, 288, 219],
  memfd_create: [319, 356, 279],
  memfd_secret: [447, 447, 447],
  perf_event_open: [298, 336, 241],
  pidfd_getfd: [438, 438, 438],
  prlimit64: [302, 340, 261],
  process_vm_writev: [311, 348, 271],
  ptrace: [101, 26, 117],
  request_key: [249, 287, 218],
  sched_setaffinity: [203, 241, 122],
  sched_setattr: [314, 351, 274],
  sched_setscheduler: [144, 156, 119],
  setns: [308, 346, 268],
  shmget: [29, 395, 194],
  unshare: [272, 310, 97],
  userfaultfd: [323, 374, 282],
} as const;

export type SystemCall = keyof typeof NUMBERS;

export interface Convention {
  /** Its AUDIT_ARCH_* value. */
  readonly arch: number;
  readonly numbers: Readonly<Partial<Record<SystemCall, number>>>;
}

function convention(arch: number, column: 0 | 1 | 2): Convention {
  return { arch, numbers: Object.fromEntries(Object.entries(NUMBERS).map(([name, row]) => [name, row[column]])) };
}

/** By `process.arch`. */
export const CONVENTIONS: Readonly<Partial<Record<string, readonly Convention[]>>> = {
  x64: [convention(0xc000003e, 0), convention(0x40000003, 1)],
  arm64: [convention(0xc00000b7, 2)],
};
