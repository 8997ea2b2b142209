/** Finds out whether this host offers a sandbox, by running the real one. */
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { findProgram } from '../host/find-program.js';
import { readKernelFile } from '../host/kernel-files.js';
import { requireMainThread } from '../host/main-thread.js';
import { bubblewrapSandbox } from './bubblewrap/bubblewrap.js';
import { seccompFilter } from './bubblewrap/seccomp.js';
import { CgroupTree } from './cgroups/cgroup-tree.js';
import { execute, type Execution } from './execute.js';
import { HostFault } from './faults.js';
import type { Cores, Program, Sandbox } from './sandbox.js';
import { highestUserId, IDENTITIES, type Identity } from './surroundings/identity.js';
import { SYSTEM_PATH, systemView } from './surroundings/view.js';

export interface SandboxOptions {
  readonly cgroup: boolean;
  /** Paths that must stay out of sight even if they lie among the system's files. */
  readonly hidden: readonly string[];
}

export type Probe =
  | { readonly available: true; readonly sandbox: Sandbox; readonly description: string }
  | { readonly available: false; readonly cause: string; readonly remedy: string };

const SETUID_BIT = 0o4000;
const MiB = 2 ** 20;
const TRIAL_LIMITS = {
  cpuSeconds: 20,
  wallSeconds: 60,
  memoryBytes: 512 * MiB,
  tasks: 64,
  outputBytes: MiB,
  scratchBytes: 16 * MiB,
  logBytes: MiB,
};

export function shellProgram(script: string, ...args: string[]): Program {
  return {
    command: ['/bin/sh', '-c', script, 'sh', ...args],
    dir: undefined,
    mounts: [],
    env: {},
  };
}

/** Runs one of the harness's own short programs. */
export function trial(sandbox: Sandbox, program: Program, cores?: Cores): Promise<Execution> {
  return execute(sandbox, {
    program,
    input: { name: 'input', content: '' },
    output: { name: 'output' },
    arguments: () => [],
    limits: TRIAL_LIMITS,
    cores,
  });
}

/** The likely remedy for bubblewrap's complaint, given a way to read the kernel's settings. */
export function remedyFor(complaint: string, read: (path: string) => string | undefined = readKernelFile): string {
  const setting = (name: string): string | undefined => read(`/proc/sys/${name.replace('.', '/')}`)?.trim();
  if (complaint.includes('ulimit'))
    return 'Hard limits come from the shell, from /etc/security/limits.conf, or from Slurm.';
  if (complaint.includes('setuid use of bubblewrap is not supported'))
    return 'This bubblewrap refuses to run setuid. Ask the administrator to remove that bit and allow user namespaces.';
  if (/mount proc/i.test(complaint)) {
    return 'The container masks /proc. Start it with: docker run --security-opt systempaths=unconfined --security-opt seccomp=unconfined --security-opt apparmor=unconfined';
  }
  if (setting('kernel.apparmor_restrict_unprivileged_userns') === '1') {
    return 'AppArmor restricts user namespaces, as on Ubuntu 24.04. Give bwrap a profile that allows them, or run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0';
  }
  if (setting('kernel.unprivileged_userns_clone') === '0')
    return 'Allow user namespaces: sudo sysctl kernel.unprivileged_userns_clone=1';
  if (setting('user.max_user_namespaces') === '0')
    return 'Allow user namespaces: sudo sysctl user.max_user_namespaces=15000';
  if (read('/.dockerenv') !== undefined || read('/run/.containerenv') !== undefined) {
    return 'The container forbids namespaces. Start it with: docker run --security-opt seccomp=unconfined --security-opt apparmor=unconfined --security-opt systempaths=unconfined';
  }
  return 'Ask the administrator to allow user namespaces, and check that the temporary folder is writable.';
}

function versionOf(bwrap: string): string {
  try {
    return /\d+\.\d+(\.\d+)?/.exec(execFileSync(bwrap, ['--version'], { encoding: 'utf8', stdio: 'pipe' }))?.[0] ?? '';
  } catch {
    return '';
  }
}

async function complaintOf(sandbox: Sandbox): Promise<string | undefined> {
  try {
    const { measurement, stderr } = await trial(sandbox, shellProgram('exit 0'));
    return measurement.outcome === 'finished'
      ? undefined
      : `A trial run failed: ${stderr.toString().trim() || measurement.ending}`;
  } catch (error) {
    if (error instanceof HostFault) return error.message;
    throw error;
  }
}

export async function probeSandbox(options: SandboxOptions): Promise<Probe> {
  requireMainThread();
  const unavailable = (cause: string, remedy: string): Probe => ({ available: false, cause, remedy });
  if (process.platform !== 'linux')
    return unavailable('The sandbox needs Linux.', 'Use a Linux machine, or WSL 2 on Windows.');
  const [bwrap, taskset, bash] = [findProgram('bwrap'), findProgram('taskset'), findProgram('bash', SYSTEM_PATH)];
  if (!bwrap) return unavailable('bubblewrap is not installed.', 'Install it: sudo apt-get install bubblewrap');
  if (!taskset) return unavailable('taskset is not installed.', 'Install it: sudo apt-get install util-linux');
  if (!bash) return unavailable('bash is not installed.', 'Install it: sudo apt-get install bash');
  const version = versionOf(bwrap);
  const atLeast = (least: string): boolean =>
    version === '' || version.localeCompare(least, 'en', { numeric: true }) >= 0;
  if (!atLeast('0.4')) return unavailable(`bubblewrap ${version} is too old.`, 'Install version 0.4 or later.');
  const ordinaryUser = process.getuid?.() !== 0;
  const { mode, uid } = statSync(bwrap);
  const setuid = ordinaryUser && uid === 0 && (mode & SETUID_BIT) !== 0;

  const common = {
    bwrap,
    taskset,
    bash,
    canSizeTmpfs: atLeast('0.7') && !setuid,
    seccomp: seccompFilter(),
    systemView: systemView(options.hidden),
  };
  const realRoot = !ordinaryUser && highestUserId() >= 65535;
  // A setuid bit has no effect on a "nosuid" file system, or under no_new_privs.
  const identities: Identity[] = realRoot
    ? ['own-user', 'namespace']
    : setuid
      ? ['setuid', 'namespace']
      : ['namespace'];
  const tree = options.cgroup ? CgroupTree.open() : undefined;
  let complaint = '';
  for (const identity of identities) {
    for (const cgroups of tree ? [tree, undefined] : [undefined]) {
      const sandbox = bubblewrapSandbox({ ...common, identity }, cgroups);
      const failure = await complaintOf(sandbox);
      if (failure === undefined)
        return { available: true, sandbox, description: `bubblewrap ${version}, ${IDENTITIES[identity]}` };
      complaint = failure;
    }
  }
  return unavailable(complaint, remedyFor(complaint));
}
