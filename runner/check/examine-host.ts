/** What this host enforces, and what to change. */
import { statfsSync } from 'node:fs';
import type { Enforcement } from '../../results/record.js';
import { lockFaultIn } from '../../results/store/file-locks.js';
import { unbuiltSqlite } from '../../results/store/unbuilt.js';
import { describeError } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { formatBytes } from '../../support/sizes.js';
import type { Settings } from '../competition/settings.js';
import { FIND_CORES, usableCpus, whyTooFewCores, type Machine } from '../host/cores.js';
import { keyedNumber, readKernelFile } from '../host/kernel-files.js';
import { CPU_FOLDER, readMachine } from '../host/machine.js';
import type { Read } from '../host/own-cgroups.js';
import { probeSandbox, shellProgram, trial } from '../sandbox/probe.js';
import type { Finding } from './findings.js';
import { delegationAdvice, logoutWarning, readLaunch, type Launch } from './launch.js';

const LEAST_FREE_BYTES = 2 ** 30;

function finding(check: string, problem: string | false, fine: string): Finding {
  return problem ? { check, status: 'warn', message: problem } : { check, status: 'ok', message: fine };
}

function limitFindings({ cpu, memory, tasks, core }: Enforcement, launch: Launch): Finding[] {
  const lacking = [
    cpu !== 'cgroup' && 'CPU time',
    memory !== 'cgroup' && 'memory',
    tasks === 'proc' && 'the number of tasks',
  ].filter(Boolean);
  return [
    finding(
      'cgroups',
      lacking.length > 0 &&
        `No cgroup v2 holds ${lacking.join(' or ')}, so /proc is watched instead, which a solver can overshoot briefly. ${delegationAdvice(launch)}`,
      'A cgroup v2 holds CPU time and memory.',
    ),
    finding(
      'affinity',
      core !== 'locked' &&
        `There is no system-call filter for ${process.arch}, so a solver can leave its core. Use x86-64 or arm64.`,
      'A solver cannot leave its core.',
    ),
  ];
}

async function sandboxFindings(machine: Machine): Promise<Finding[]> {
  const probe = await probeSandbox({ cgroup: true, hidden: [] });
  if (!probe.available) return [{ check: 'sandbox', status: 'fail', message: `${probe.cause}\n${probe.remedy}` }];
  const { enforcement } = await trial(probe.sandbox, shellProgram('exit 0'), {
    cpus: [machine.cpus[0]!.id],
    shared: false,
  });
  const launch = readLaunch();
  const logout = logoutWarning(launch);
  return [
    { check: 'sandbox', status: 'ok', message: `Namespaces work: ${probe.description}.` },
    ...limitFindings(enforcement, launch),
    ...(logout ? [finding('logout', logout, '')] : []),
  ];
}

function ceilingNotes({ ceilings, memoryBytes }: Machine): string {
  const { memoryBytes: memory, cpus } = ceilings ?? {};
  return [
    memory?.amount === memoryBytes ? `\nThat memory is set by ${memory.source}.` : '',
    cpus ? `\nA CPU quota of ${Math.round(cpus.amount * 100)}% bounds the jobs. It is set by ${cpus.source}.` : '',
  ].join('');
}

/** A pure function of the machine and its kernel files. */
export function hardwareFindings(machine: Machine, read: Read): Finding[] {
  const setting = (path: string): string | undefined => read(`${CPU_FOLDER}/${path}`)?.trim();
  const cores = usableCpus(machine);
  const slower = new Set(machine.cpus.map(({ core }) => core)).size - cores.length;
  const swap = keyedNumber(read('/proc/meminfo'), 'SwapTotal:') * 1024;
  const governors = cores
    .map(({ id }) => setting(`cpu${id}/cpufreq/scaling_governor`))
    .filter((name) => name !== undefined);
  const scaling = governors.find((name) => name !== 'performance');
  const turbo =
    setting('intel_pstate/no_turbo') === '0'
      ? 'echo 1 | sudo tee /sys/devices/system/cpu/intel_pstate/no_turbo'
      : setting('cpufreq/boost') === '1' && `echo 0 | sudo tee ${CPU_FOLDER}/cpufreq/boost`;
  const siblings = cores.some(({ id }) => /[,-]/.test(setting(`cpu${id}/topology/thread_siblings_list`) ?? ''));
  const frequency = [
    scaling &&
      `The governor is "${scaling}", so speed varies with load. Run: sudo cpupower frequency-set -g performance`,
    turbo && `Turbo is on, so speed varies with heat and with the number of busy cores. Run: ${turbo}`,
  ];
  return [
    finding(
      'cores',
      false,
      `${count(cores.length, 'physical core')} and ${formatBytes(machine.memoryBytes)} of memory are available${slower > 0 ? `; ${slower} slower cores stay unused` : ''}.${ceilingNotes(machine)}`,
    ),
    finding(
      'siblings',
      siblings &&
        `Cores have sibling threads. Runs leave them idle, but other programs there would slow a run. Run: echo off | sudo tee ${CPU_FOLDER}/smt/control`,
      'No sibling threads are visible.',
    ),
    finding(
      'frequency',
      frequency.filter(Boolean).join('\n'),
      governors.length > 0
        ? 'The frequency is steady.'
        : 'No frequency scaling is visible; a virtual machine may hide it.',
    ),
    finding(
      'swap',
      swap > 0 && `${formatBytes(swap)} of swap is on, and a swapped solver loses time. Run: sudo swapoff -a`,
      'There is no swap.',
    ),
  ];
}

function diskFinding(folder: string): Finding {
  try {
    const { bavail, bsize } = statfsSync(folder);
    const free = `${formatBytes(bavail * bsize)} is free in ${folder}.`;
    return finding(
      'disk',
      bavail * bsize < LEAST_FREE_BYTES && `Only ${free} Each run stores its output and logs: free some space.`,
      free,
    );
  } catch (error) {
    return { check: 'disk', status: 'fail', message: `Cannot look at ${folder}: ${describeError(error)}.` };
  }
}

function lockFinding(folder: string): Finding {
  try {
    const fault = lockFaultIn(folder);
    return { check: 'locks', status: fault ? 'fail' : 'ok', message: fault ?? `File locks work in ${folder}.` };
  } catch (error) {
    const unbuilt = unbuiltSqlite(error);
    if (unbuilt) return { check: 'locks', status: 'fail', message: unbuilt };
    const message = `No lock could be tried in ${folder}: ${describeError(error)}. A database needs a writable folder.`;
    return { check: 'locks', status: 'warn', message };
  }
}

/** `folder` is where the database lies, and `needs` are those of a competition's runs. */
export async function examineHost(folder: string, needs?: Pick<Settings, 'cores' | 'clock'>): Promise<Finding[]> {
  const machine = readMachine();
  const hardware = process.platform === 'linux' ? hardwareFindings(machine, readKernelFile) : [];
  const tooFew = needs && whyTooFewCores(machine, needs);
  const lack: Finding[] = tooFew ? [{ check: 'cores', status: 'fail', message: `${tooFew} ${FIND_CORES}` }] : [];
  const others = hardware.filter(({ check }) => !tooFew || check !== 'cores');
  return [...(await sandboxFindings(machine)), ...lack, ...others, diskFinding(folder), lockFinding(folder)];
}
