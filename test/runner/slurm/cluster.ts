/**
 * A real Slurm with two nodes, in a network namespace of its own, from which it reaches nothing. The controller and each
 * node have process and mount namespaces too, and end when their standard input does.
 */
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../../support/competition.js';
import { folderWith, writeFiles } from '../../support/itc.js';

// Slurm fills n2 first, since its weight is less.
const configuration = (folder) => `ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=${folder}/munge.socket,cred_expire=5
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,bf_interval=1,batch_sched_delay=0,max_array_tasks=4
SlurmdParameters=config_overrides
MpiDefault=none
MailProg=/bin/true
ReturnToService=2
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool-%n
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd-%n.pid
NodeName=n1 NodeHostname=n1 NodeAddr=127.0.0.2 Port=17001 CPUs=4 RealMemory=16000 Weight=2 Feature=old
NodeName=n2 NodeHostname=n2 NodeAddr=127.0.0.3 Port=17002 CPUs=4 RealMemory=16000 Weight=1
PartitionName=main Nodes=n1,n2 Default=YES State=UP
PartitionName=short Nodes=n1,n2 MaxTime=1 State=UP
`;

// Without a second address Slurm cannot resolve localhost.
const CONTROLLER = `ip link set lo up; ip address add 127.0.0.2/8 dev lo; hostname localhost
munged --force --key-file=munge.key --socket="$PWD/munge.socket" --pid-file="$PWD/munge.pid" --log-file="$PWD/munge.log" --seed-file="$PWD/munge.seed"
slurmctld -D > slurmctld.log 2>&1 &`;
const UNSHARE = ['unshare', '--uts', '--pid', '--mount-proc', '--kill-child'];

async function boot([program, ...args], script, options) {
  const child = spawn(program, [...args, 'sh', '-c', `${script}\necho up; read -r _`], {
    ...options,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  await Promise.race([once(child.stdout, 'data'), exited.then(() => Promise.reject(new Error(`Failed: ${script}`)))]);
  return { pid: child.pid, stop: () => (child.stdin.end(), exited) };
}

/** `settings` are further lines of slurm.conf. */
export async function startCluster(settings = '') {
  const folder = folderWith({ 'munge.key': randomBytes(128) });
  chmodSync(join(folder, 'munge.key'), 0o600);
  writeFiles(folder, { 'slurm.conf': configuration(folder) + settings });
  const env = { SLURM_CONF: join(folder, 'slurm.conf'), PATH: `${process.env.PATH}:/usr/sbin:/sbin` };
  const options = { env: { ...process.env, ...env }, cwd: folder, encoding: 'utf8' };
  const controller = await boot([...UNSHARE, '--net'], CONTROLLER, options);
  const enter = ['nsenter', `--net=/proc/${controller.pid}/ns/net`];
  const command = (...args) => execFileSync(enter[0], [enter[1], ...args], options);
  const nodes = {};
  for (const name of ['n1', 'n2'])
    nodes[name] = await boot(
      [...enter, ...UNSHARE],
      `hostname ${name}; slurmd -D -N ${name} > ${name}.log 2>&1 &`,
      options,
    );
  await until(() => command('sinfo', '--noheader', '--partition=main', '--format=%t %D').trim() === 'idle 2');

  function on(name, ...args) {
    const namespaces = `/proc/${nodes[name].pid}/ns`;
    command('nsenter', `--mount=${namespaces}/mnt`, `--pid=${namespaces}/pid_for_children`, ...args);
  }
  return {
    command,
    /** For `itc`, to run it in `cwd` on the login node. */
    at: (cwd, more = {}) => ({ cwd, env: { ...env, ...more }, launcher: [...enter, process.execPath] }),
    /** On one node, `path` shows `other` instead. Returns the function that undoes this. */
    cover(name, path, other) {
      on(name, 'mount', '--bind', other, path);
      return () => on(name, 'umount', '--lazy', path);
    },
    /** Every process of the node ends at once, and Slurm is told what it would take minutes to notice. */
    async crash(name) {
      await nodes[name].stop();
      command('scontrol', 'update', `NodeName=${name}`, 'State=DOWN', 'Reason=crashed');
    },
    stop: () => Promise.all([...Object.values(nodes), controller].map(({ stop }) => stop())),
  };
}
