/** How the harness was started, and how to start it so that a cgroup holds its limits and it outlasts a logout. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readKernelFile } from '../host/kernel-files.js';
import { cgroupLineage } from '../host/own-cgroups.js';
import { systemdRuns, unitOf } from '../host/systemd.js';

export interface Launch {
  readonly user: 'root' | 'sudo' | 'ordinary';
  readonly inSlurmJob: boolean;
  readonly systemd: boolean;
  /** The host mounts its memory controller as cgroup v1. */
  readonly oldCgroups: boolean;
  /** The user's own systemd, and all that it started, ends with the user's last session. */
  readonly endsAtLogout: boolean;
  readonly inUserUnit: boolean;
}

const LINGER = 'sudo loginctl enable-linger "$USER"';
const SCOPE = '--scope -p Delegate=yes itc run';

function lingers(): boolean {
  const name = process.env.USER ?? process.env.LOGNAME;
  return name !== undefined && existsSync(join('/var/lib/systemd/linger', name));
}

export function readLaunch(): Launch {
  const lineage = cgroupLineage();
  const inVersion2 = lineage.some((folder) => readKernelFile(join(folder, 'cgroup.controllers'))?.includes('memory'));
  return {
    user: process.getuid?.() !== 0 ? 'ordinary' : process.env.SUDO_USER ? 'sudo' : 'root',
    inSlurmJob: Boolean(process.env.SLURM_JOB_ID),
    systemd: systemdRuns(),
    oldCgroups: !inVersion2 && cgroupLineage('memory').length > 0,
    endsAtLogout: !lingers(),
    inUserUnit: unitOf(lineage[0] ?? '')?.ofUser ?? false,
  };
}

export function delegationAdvice({ user, inSlurmJob, systemd, oldCgroups, endsAtLogout }: Launch): string {
  if (inSlurmJob) return 'That is usual in a Slurm job.';
  if (oldCgroups) return 'This host keeps memory under cgroup v1. To change that, boot it with cgroup_no_v1=all.';
  if (!systemd)
    return 'Start the harness alone in a cgroup that it may write to, with the memory and pids controllers.';
  // Root has no systemd of its own to ask, and sudo drops the PATH on which itc and Node may lie.
  if (user === 'root') return `Start the harness with: systemd-run ${SCOPE}`;
  if (user === 'sudo') return `Start the harness with: sudo env "PATH=$PATH" systemd-run ${SCOPE}`;
  const linger = endsAtLogout ? `\nThat ends when you log out, unless you first run: ${LINGER}` : '';
  return `Start the harness with: systemd-run --user ${SCOPE}${linger}`;
}

export function logoutWarning({ user, inUserUnit, endsAtLogout }: Launch): string | undefined {
  if (user !== 'ordinary' || !inUserUnit || !endsAtLogout) return undefined;
  return `systemd stops what is started like this when you log out, even under nohup or tmux. To prevent that, run: ${LINGER}`;
}
