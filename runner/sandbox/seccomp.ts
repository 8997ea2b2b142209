/** The system-call filter: classic BPF, in the form that bubblewrap's --seccomp takes. */

interface Abi {
  /** AUDIT_ARCH_* */
  readonly arch: number;
  readonly setAffinity: number;
  /** clone and unshare, which are refused only when they ask for a user namespace. */
  readonly namespaceCalls: readonly number[];
  /**
   * In order: memfd_create and shmget (memory that /proc does not show); ptrace and process_vm_writev (reach into the
   * supervisor); add_key, request_key and keyctl (the organizer's keyring); setns, bpf, perf_event_open, userfaultfd.
   */
  readonly absent: readonly number[];
}

/** clone3 hides its flags from the filter; io_uring works from other cores; memfd_secret is as memfd_create. */
const ABSENT_EVERYWHERE = [435, 425, 447];
/** 32-bit x86 also reaches shmget through ipc. */
const I386_IPC = 117;

const ABIS: Readonly<Partial<Record<string, readonly Abi[]>>> = {
  x64: [
    {
      arch: 0xc000003e,
      setAffinity: 203,
      namespaceCalls: [56, 272],
      absent: [319, 29, 101, 311, 248, 249, 250, 308, 321, 298, 323],
    },
    {
      arch: 0x40000003,
      setAffinity: 241,
      namespaceCalls: [120, 310],
      absent: [356, 395, 26, 348, 286, 287, 288, 346, 357, 336, 374, I386_IPC],
    },
  ],
  arm64: [
    {
      arch: 0xc00000b7,
      setAffinity: 122,
      namespaceCalls: [220, 97],
      absent: [279, 194, 117, 271, 217, 218, 219, 268, 280, 241, 282],
    },
  ],
};

type Instruction = readonly [code: number, skipIfTrue: number, skipIfFalse: number, operand: number];

const OFFSET = { call: 0, arch: 4, firstArgument: 16 };
const JUMP = { equal: 0x15, atLeast: 0x35, anyBit: 0x45 };
const X32_CALLS = 0x40000000;
const CLONE_NEWUSER = 0x10000000;
const EPERM = 1;
const ENOSYS = 38;

const load = (offset: number): Instruction => [0x20, 0, 0, offset];
const allow: Instruction = [0x06, 0, 0, 0x7fff0000];
const answer = (errno: number): Instruction => [0x06, 0, 0, 0x00050000 + errno];
const when = (test: number, operand: number, ...body: Instruction[]): Instruction[] => [
  [test, 0, body.length, operand],
  ...body,
];

function rules(abi: Abi): Instruction[] {
  const refuseUserNamespace = [load(OFFSET.firstArgument), ...when(JUMP.anyBit, CLONE_NEWUSER, answer(EPERM)), allow];
  return [
    load(OFFSET.call),
    ...when(JUMP.atLeast, X32_CALLS, answer(ENOSYS)),
    // It "succeeds" and does nothing: runtimes that pin their threads keep working, on the one core they were given.
    ...when(JUMP.equal, abi.setAffinity, answer(0)),
    ...[...abi.absent, ...ABSENT_EVERYWHERE].flatMap((call) => when(JUMP.equal, call, answer(ENOSYS))),
    ...abi.namespaceCalls.flatMap((call) => when(JUMP.equal, call, ...refuseUserNamespace)),
    allow,
  ];
}

/** Undefined on a processor for which there is no table. */
export function seccompFilter(architecture: string = process.arch): Buffer | undefined {
  const abis = ABIS[architecture];
  if (!abis) return undefined;
  const program = [
    load(OFFSET.arch),
    ...abis.flatMap((abi) => when(JUMP.equal, abi.arch, ...rules(abi))),
    answer(ENOSYS),
  ];
  const bytes = Buffer.alloc(program.length * 8);
  program.forEach(([code, skipIfTrue, skipIfFalse, operand], index) => {
    bytes.writeUInt16LE(code, index * 8);
    bytes.writeUInt8(skipIfTrue, index * 8 + 2);
    bytes.writeUInt8(skipIfFalse, index * 8 + 3);
    bytes.writeUInt32LE(operand, index * 8 + 4);
  });
  return bytes;
}
