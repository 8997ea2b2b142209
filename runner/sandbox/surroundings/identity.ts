/** Who a sandboxed solver is. */
import { release } from 'node:os';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { readKernelFile } from '../../host/kernel-files.js';

/**
 * Root gives each run a user id of its own: in a user namespace the solver would still be the host's root, which owns
 * the device files and is exempt from the limit on processes. A setuid bubblewrap is asked for no user namespace, since
 * root would own it, and the harness could not look inside.
 */
export const IDENTITIES = {
  'own-user': 'each run under a user id of its own',
  namespace: 'each run in a user namespace',
  setuid: 'a setuid build, each run under your user id',
} as const;

export type Identity = keyof typeof IDENTITIES;

export interface User {
  readonly uid: number;
  readonly gid: number;
}

/** The last user id that this process's namespace maps, counting from 0. */
export function highestUserId(): number {
  const lines = (readKernelFile('/proc/self/uid_map') ?? '0 0 4294967295').trim().split('\n');
  return Math.max(
    ...lines.map((line) => line.trim().split(/\s+/).map(Number)).map(([first = 0, , count = 1]) => first + count - 1),
  );
}

/** Shared with the threads that make runs, so that no two runs under way have the same id. */
const runsStarted = (getEnvironmentData('itc runs started') ?? new Int32Array(new SharedArrayBuffer(4))) as Int32Array;
setEnvironmentData('itc runs started', runsStarted);

/** A user id of its own comes from ranges that distributions give to no account. */
export function userOfNextRun(identity: Identity): User {
  if (identity !== 'own-user') return { uid: process.getuid!(), gid: process.getgid!() };
  const [first, count] = highestUserId() >= 0x7ff00000 ? [0x70000000, 0x0ff00000] : [60578, 600];
  const id = first + ((process.pid * 1009 + Atomics.add(runsStarted, 0, 1)) % count);
  return { uid: id, gid: id };
}

/** Before Linux 5.14 RLIMIT_NPROC counts all the user's processes, not those of one namespace. Root is exempt. */
export function rlimitCapsTasks(identity: Identity): boolean {
  if (identity !== 'namespace') return identity === 'own-user';
  return process.getuid?.() !== 0 && release().localeCompare('5.14', 'en', { numeric: true }) >= 0;
}

export function identityFlags(identity: Identity): string[] {
  const supervisorNeeds = ['CAP_SETUID', 'CAP_SETGID', 'CAP_KILL', 'CAP_DAC_OVERRIDE'];
  return [
    ...['--cap-drop', 'ALL'],
    ...(identity === 'own-user' ? supervisorNeeds.flatMap((name) => ['--cap-add', name]) : []),
    ...(identity === 'namespace' ? ['--unshare-user'] : []),
  ];
}

/** What goes before a command of the supervisor's, so that it runs as the solver. */
export function asSolver(identity: Identity, { uid, gid }: User, readsPrivateFiles: boolean): string[] {
  if (identity !== 'own-user') return [];
  // The host's files are mounted read-only, so this capability only lets it read those that root alone could.
  const kept = readsPrivateFiles
    ? ['--inh-caps=-all,+dac_override', '--ambient-caps=+dac_override']
    : ['--inh-caps=-all'];
  return ['setpriv', `--reuid=${uid}`, `--regid=${gid}`, '--clear-groups', ...kept];
}
