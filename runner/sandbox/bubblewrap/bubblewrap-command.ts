/** The command line that starts one run in bubblewrap. */
import { inputFootprint } from '../copying/input-folder.js';
import type { Job } from '../sandbox.js';
import { solverEnvironment } from '../surroundings/environment.js';
import { asSolver, identityFlags, rlimitCapsTasks, type Identity, type User } from '../surroundings/identity.js';
import { PATHS, mountsView, SHARED_MEMORY, SYSTEM_PATH, tmpfs, type SystemView } from '../surroundings/view.js';
import { HOST_NAME, USER_NAME } from './furnish.js';
import { processorFiles } from './own-processors.js';
import { ulimitCommands } from './rlimits.js';
import { supervisorScript } from './supervisor.js';

export const FD = { control: 3, info: 4, firstFeed: 5 } as const;

export interface BubblewrapSetup {
  readonly bwrap: string;
  readonly taskset: string;
  readonly bash: string;
  readonly identity: Identity;
  readonly canSizeTmpfs: boolean;
  readonly seccomp: Uint8Array | undefined;
  readonly systemView: SystemView;
}

export interface BubblewrapCommand {
  readonly words: readonly string[];
  /** What bubblewrap reads from descriptors, from `FD.firstFeed` up. */
  readonly feeds: readonly (string | Uint8Array)[];
}

/** A tmpfs is a little larger than the limit, so that going over it can be told from reaching it. */
const SCRATCH_SLACK_BYTES = 2 * 2 ** 20;

export const inputPath = (job: Job): string => `${PATHS.inputFolder}/${job.input.name}`;

/** The files that are mounted one by one, by their paths in the sandbox. */
export function mountedFiles(job: Job): Record<string, string | Uint8Array> {
  const { input } = job;
  return { ...('content' in input && { [inputPath(job)]: input.content }), ...processorFiles(job.cores?.cpus).proc };
}

function solverCommand({ identity }: BubblewrapSetup, job: Job, user: User): string[] {
  const { program } = job;
  const path = `${PATHS.nodeFolder}:${SYSTEM_PATH}`;
  const places = { path, home: PATHS.work, temporary: PATHS.temporary };
  const environment = { USER: USER_NAME, LOGNAME: USER_NAME, ...solverEnvironment(job, places) };
  return [
    ...asSolver(identity, user, program.mounts.length > 0),
    // The solver's variables come last, so that none of them, such as LD_PRELOAD, acts on the programs before it.
    ...['env', '-i', ...Object.entries(environment).map(([name, value]) => `${name}=${value}`)],
    ...program.command,
    ...job.arguments({ input: inputPath(job), output: `${PATHS.outputFolder}/${job.output.name}` }),
  ];
}

export function bubblewrapCommand(setup: BubblewrapSetup, job: Job, user: User, copyBytes: number): BubblewrapCommand {
  const feeds: (string | Uint8Array)[] = [];
  const feed = (content: string | Uint8Array): string => String(FD.firstFeed + feeds.push(content) - 1);
  const size = (givenBytes: number): number | undefined =>
    setup.canSizeTmpfs ? givenBytes + job.limits.scratchBytes + SCRATCH_SLACK_BYTES : undefined;
  // bubblewrap makes such a file for its owner alone, and 0.4 has no --perms. Root's are opened up afterwards.
  const mountFile = setup.identity === 'own-user' ? '--bind-data' : '--ro-bind-data';
  // In a user namespace the supervisor counts as one of the user's tasks.
  const tasks = job.limits.tasks + (setup.identity === 'own-user' ? 0 : 1);
  const script = supervisorScript(ulimitCommands(job.limits, rlimitCapsTasks(setup.identity) ? tasks : undefined));
  const inputBytes = 'files' in job.input ? inputFootprint(job.input.files) : 0;
  const words = [
    ...(job.cores ? [setup.taskset, '-c', job.cores.cpus.join()] : []),
    setup.bwrap,
    ...['--unshare-pid', '--unshare-net', '--unshare-ipc', '--unshare-uts', '--unshare-cgroup-try'],
    ...identityFlags(setup.identity),
    ...['--as-pid-1', '--die-with-parent', '--new-session', '--hostname', HOST_NAME, '--info-fd', String(FD.info)],
    ...(setup.seccomp ? ['--seccomp', feed(setup.seccomp)] : []),
    ...tmpfs('/', size(copyBytes + inputBytes + (job.output.content?.length ?? 0))),
    ...setup.systemView.mounts,
    ...tmpfs(SHARED_MEMORY, size(0)),
    ...mountsView(job.program),
    ...Object.entries(mountedFiles(job)).flatMap(([path, content]) => [mountFile, feed(content), path]),
    ...setup.systemView.seal,
    ...['--dir', PATHS.work, '--chdir', PATHS.work, '--setenv', 'PATH', SYSTEM_PATH],
    ...[setup.bash, '--posix', '-c', script, 'supervisor', job.stdin ? inputPath(job) : '/dev/null'],
    ...solverCommand(setup, job, user),
  ];
  return { words, feeds };
}
