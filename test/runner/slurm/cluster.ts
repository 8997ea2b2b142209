/** A real one-node Slurm, in network and process namespaces of its own: it reaches nothing, and ends with its first process. */
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { until } from '../../support/competition.js';
import { folderWith, writeFiles } from '../../support/itc.js';

const configuration = (folder) => `ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=${folder}/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/affinity
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
MpiDefault=none
MailProg=/bin/true
MaxArraySize=4
ReturnToService=2
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
NodeName=localhost CPUs=${Math.min(2, availableParallelism())} RealMemory=4000
PartitionName=main Nodes=localhost Default=YES State=UP
`;

// Without a second address Slurm cannot resolve localhost.
const BOOT = `ip link set lo up; ip address add 127.0.0.2/8 dev lo; hostname localhost
munged --force --key-file=munge.key --socket="$PWD/munge.socket" --pid-file="$PWD/munge.pid" --log-file="$PWD/munge.log" --seed-file="$PWD/munge.seed"
slurmctld -D > slurmctld.log 2>&1 &
slurmd -D -N localhost > slurmd.log 2>&1 &
echo up; read -r _`;

export async function startCluster() {
  const folder = folderWith({ 'munge.key': randomBytes(128) });
  chmodSync(join(folder, 'munge.key'), 0o600);
  writeFiles(folder, { 'slurm.conf': configuration(folder) });
  const env = { SLURM_CONF: join(folder, 'slurm.conf'), PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  const options = { env: { ...process.env, ...env }, encoding: 'utf8' };
  const boot = spawn('unshare', ['--net', '--uts', '--pid', '--mount-proc', '--kill-child', 'sh', '-c', BOOT], {
    ...options,
    cwd: folder,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(boot, 'exit');
  await Promise.race([once(boot.stdout, 'data'), exited]);
  const enter = ['nsenter', `--net=/proc/${boot.pid}/ns/net`];
  await until(
    () => spawnSync(enter[0], [enter[1], 'sinfo', '--noheader', '--format=%t'], options).stdout.trim() === 'idle',
  );
  return {
    itcOptions: { env, launcher: [...enter, process.execPath] },
    command: (...args) => execFileSync(enter[0], [enter[1], ...args], options),
    stop: () => (boot.stdin.end(), exited),
  };
}
