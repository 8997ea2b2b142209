/** The command line that starts one run in bubblewrap. */
import { release } from 'node:os';
import { readKernelFile } from '../host/kernel-files.js';
import { solverEnvironment } from './environment.js';
import { prlimitArguments } from './rlimits.js';
import type { Job } from './sandbox.js';
import { SUPERVISOR_SCRIPT } from './supervisor.js';
import { PATHS, runView, SYSTEM_PATH, type SystemView } from './view.js';

export const FD = { control: 3, info: 4, input: 5, seccomp: 6 } as const;

export interface BubblewrapSetup {
  readonly bwrap: string;
  readonly taskset: string;
  /**
   * `own-user`: root gives each run a user id of its own. In a user namespace the solver would still be the host's
   * root, which owns the device files and is exempt from the limit on processes. `namespace`: everyone else.
   */
  readonly identity: 'own-user' | 'namespace';
  readonly canSizeTmpfs: boolean;
  readonly seccomp: Buffer | undefined;
  readonly systemView: SystemView;
}

/** The tmpfs is a little larger than the limit, so that going over it can be told from reaching it. */
const SCRATCH_SLACK_BYTES = 2 ** 20;

/** The last user id that this process's namespace maps, counting from 0. */
export function highestUserId(): number {
  const lines = (readKernelFile('/proc/self/uid_map') ?? '0 0 4294967295').trim().split('\n');
  return Math.max(
    ...lines.map((line) => line.trim().split(/\s+/).map(Number)).map(([first = 0, , count = 1]) => first + count - 1),
  );
}

let runsStarted = 0;

/** From ranges that distributions give to no account. */
function unusedUserId(): number {
  const [first, count] = highestUserId() >= 0x7ff00000 ? [0x70000000, 0x0ff00000] : [60578, 600];
  return first + ((process.pid * 1009 + runsStarted++) % count);
}

/** Before Linux 5.14 RLIMIT_NPROC counts all the user's processes, not those of one namespace. Root is exempt. */
export function rlimitCapsTasks({ identity }: BubblewrapSetup): boolean {
  const [major = 0, minor = 0] = release()
    .split('.')
    .map((part) => parseInt(part, 10));
  return identity === 'own-user' || (process.getuid?.() !== 0 && major * 1000 + minor >= 5014);
}

function dropPrivileges(readsPrivateFiles: boolean): string[] {
  const id = unusedUserId();
  // Every mount but the scratch space is read-only, so this capability only lets it read files that root alone could.
  const kept = readsPrivateFiles
    ? ['--inh-caps=-all,+dac_override', '--ambient-caps=+dac_override']
    : ['--inh-caps=-all'];
  return ['setpriv', `--reuid=${id}`, `--regid=${id}`, '--clear-groups', ...kept];
}

function solverCommand(setup: BubblewrapSetup, job: Job): string[] {
  const { program, limits } = job;
  const ownUser = setup.identity === 'own-user';
  const path = `${PATHS.nodeFolder}:${SYSTEM_PATH}`;
  const environment = solverEnvironment(job, { path, home: PATHS.work, temporary: PATHS.scratch });
  return [
    ...['prlimit', ...prlimitArguments(limits, rlimitCapsTasks(setup) ? limits.tasks + (ownUser ? 0 : 1) : undefined)],
    ...(ownUser ? dropPrivileges(program.privateFiles) : []),
    // The solver's variables come last, so that none of them, such as LD_PRELOAD, acts on the programs before it.
    ...['env', '-i', ...Object.entries(environment).map(([name, value]) => `${name}=${value}`)],
    ...program.command,
    ...job.arguments({
      input: `${PATHS.inputFolder}/${job.input.name}`,
      output: `${PATHS.outputFolder}/${job.output.name}`,
    }),
  ];
}

export function bubblewrapCommand(setup: BubblewrapSetup, job: Job): string[] {
  const capabilities = ['CAP_SETUID', 'CAP_SETGID', 'CAP_KILL', 'CAP_DAC_OVERRIDE'].flatMap((name) => [
    '--cap-add',
    name,
  ]);
  return [
    ...(job.core ? [setup.taskset, '-c', String(job.core.cpu)] : []),
    setup.bwrap,
    ...['--unshare-pid', '--unshare-net', '--unshare-ipc', '--unshare-uts', '--unshare-cgroup-try'],
    ...['--cap-drop', 'ALL', ...(setup.identity === 'own-user' ? capabilities : ['--unshare-user'])],
    ...['--as-pid-1', '--die-with-parent', '--new-session', '--hostname', 'sandbox', '--info-fd', String(FD.info)],
    ...(setup.seccomp ? ['--seccomp', String(FD.seccomp)] : []),
    ...setup.systemView.mounts,
    ...runView(job.program, setup.canSizeTmpfs ? job.limits.scratchBytes + SCRATCH_SLACK_BYTES : undefined),
    ...['--perms', '0444', '--file', String(FD.input), `${PATHS.inputFolder}/${job.input.name}`],
    ...setup.systemView.seal,
    ...['--chdir', PATHS.work, '--setenv', 'PATH', SYSTEM_PATH],
    ...['/bin/sh', '-c', SUPERVISOR_SCRIPT, 'supervisor', ...solverCommand(setup, job)],
  ];
}
