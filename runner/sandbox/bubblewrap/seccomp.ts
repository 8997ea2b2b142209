/** The system-call filter: classic BPF, in the form that bubblewrap's --seccomp takes. */
import { CONVENTIONS, type Convention, type SystemCall } from './system-calls.js';

/** These answer as if the kernel lacked them, which programs are ready for. */
const ABSENT: readonly SystemCall[] = [
  // Memory that /proc does not show. 32-bit x86 also reaches shmget through ipc.
  ...(['memfd_create', 'memfd_secret', 'shmget', 'ipc'] as const),
  // Ways into the supervisor.
  ...(['ptrace', 'process_vm_writev', 'pidfd_getfd'] as const),
  // The organizer's keyring.
  ...(['add_key', 'request_key', 'keyctl'] as const),
  // clone3 hides its flags from the filter, and io_uring works from other cores.
  ...(['clone3', 'io_uring_setup'] as const),
  // Parts of the kernel that no solver needs.
  ...(['setns', 'bpf', 'perf_event_open', 'userfaultfd'] as const),
];
/** Refused when they ask for a user namespace. */
const MAKING_NAMESPACES: readonly SystemCall[] = ['clone', 'unshare'];
/** Refused when they name the supervisor: a limit could end it, and the idle class would delay its signals. */
const STEERING_PROCESSES: readonly SystemCall[] = ['prlimit64', 'sched_setscheduler', 'sched_setattr'];

type Instruction = readonly [code: number, skipIfTrue: number, skipIfFalse: number, operand: number];

const OFFSET = { call: 0, arch: 4, firstArgument: 16 };
const JUMP = { equal: 0x15, atLeast: 0x35, anyBit: 0x45 };
const X32_CALLS = 0x40000000;
const CLONE_NEWUSER = 0x10000000;
const SUPERVISOR = 1;
const EPERM = 1;
const ENOSYS = 38;

const load = (offset: number): Instruction => [0x20, 0, 0, offset];
const allow: Instruction = [0x06, 0, 0, 0x7fff0000];
const answer = (errno: number): Instruction => [0x06, 0, 0, 0x00050000 + errno];
const when = (test: number, operand: number, ...body: Instruction[]): Instruction[] => [
  [test, 0, body.length, operand],
  ...body,
];

const refuseIfFirstArgument = (test: number, operand: number): Instruction[] => [
  load(OFFSET.firstArgument),
  ...when(test, operand, answer(EPERM)),
  allow,
];

function rules({ numbers }: Convention): Instruction[] {
  const on = (calls: readonly SystemCall[], ...body: Instruction[]): Instruction[] =>
    calls.flatMap((call) => numbers[call] ?? []).flatMap((number) => when(JUMP.equal, number, ...body));
  return [
    load(OFFSET.call),
    ...when(JUMP.atLeast, X32_CALLS, answer(ENOSYS)),
    // It "succeeds" and does nothing: runtimes that pin their threads keep working, on the cores that they were given.
    ...on(['sched_setaffinity'], answer(0)),
    ...on(ABSENT, answer(ENOSYS)),
    ...on(MAKING_NAMESPACES, ...refuseIfFirstArgument(JUMP.anyBit, CLONE_NEWUSER)),
    ...on(STEERING_PROCESSES, ...refuseIfFirstArgument(JUMP.equal, SUPERVISOR)),
    allow,
  ];
}

/** Undefined on a processor for which there is no table. */
export function seccompFilter(architecture: string = process.arch): Buffer | undefined {
  const conventions = CONVENTIONS[architecture];
  if (!conventions) return undefined;
  const program = [
    load(OFFSET.arch),
    ...conventions.flatMap((convention) => when(JUMP.equal, convention.arch, ...rules(convention))),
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
