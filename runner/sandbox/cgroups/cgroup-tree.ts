/** Uses what a cgroup v2 beneath the harness's own offers: always CPU accounting, and memory and pids if delegated. */
import { appendFileSync, existsSync, mkdirSync, readdirSync, rmdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import { attempt } from '../../../support/attempt.js';
import { describeError } from '../../../support/errors.js';
import { readKernelFile } from '../../host/kernel-files.js';
import { ownCgroup } from '../../host/own-cgroups.js';
import { delegatedBySystemd, systemdRuns } from '../../host/systemd.js';
import { HostFault } from '../faults.js';
import { readStat } from '../measuring/proc.js';
import { CONTROLLERS, RunGroup, type Controller } from './run-group.js';

/** Where the harness moves itself, since a group that hands controllers down may hold no process of its own. */
const OWN_LEAF = 'itc-harness';

/** Containers can share a cgroup, and a process id means something only within its pid namespace. */
const groupPrefix = (): string => `itc-${statSync('/proc/self/ns/pid').ino}`;
const groupName = (run: number): string => `${groupPrefix()}-${process.pid}-${threadId}-${run}`;

function words(path: string): string[] {
  return readKernelFile(path)?.split(/\s+/).filter(Boolean) ?? [];
}

/** Those of `controllers` that the group at `path` has switched on for the groups beneath it. */
function handedDown(path: string, controllers: readonly Controller[]): Controller[] {
  const names = words(join(path, 'cgroup.subtree_control'));
  return controllers.filter((name) => names.includes(name));
}

/** Without systemd, as in a container, whoever made a group writable has delegated it. */
function delegatedAt(path: string, offered: readonly Controller[]): readonly Controller[] {
  return systemdRuns() ? delegatedBySystemd(path, offered) : offered;
}

/** Where the groups of runs are made. It is plain data, so that another thread can make them too. */
export interface CgroupPlace {
  readonly path: string;
  readonly controllers: readonly Controller[];
}

let groupsMade = 0;

export class CgroupTree {
  constructor(readonly place: CgroupPlace) {}

  get controllers(): readonly Controller[] {
    return this.place.controllers;
  }

  /** Undefined where the harness may not make groups beneath `own`. */
  static open(own = ownCgroup(), delegated = delegatedAt): CgroupTree | undefined {
    if (own === undefined) return undefined;
    const path = basename(own) === OWN_LEAF ? dirname(own) : own;
    const probe = join(path, groupName(0));
    if (!attempt(() => mkdirSync(probe, { recursive: true })) || !attempt(() => rmdirSync(probe))) return undefined;
    sweep(path);
    const usable = delegated(path, withinReach(path));
    handDownControllers(path, usable);
    return new CgroupTree({ path, controllers: handedDown(path, usable) });
  }

  createGroup(): RunGroup {
    const path = join(this.place.path, groupName(++groupsMade));
    try {
      mkdirSync(path, { recursive: true });
    } catch (error) {
      throw new HostFault(`Cannot create the cgroup ${path}: ${describeError(error)}. Try "cgroup: none".`);
    }
    // Where a controller has been taken away since, /proc holds that limit from now on.
    return new RunGroup(path, handedDown(this.place.path, this.controllers));
  }
}

/** Removes the empty groups of a harness that was killed. */
function sweep(path: string): void {
  for (const name of readdirSync(path)) {
    const pid = new RegExp(`^${groupPrefix()}-(\\d+)-[\\d-]+$`).exec(name)?.[1];
    if (pid && !existsSync(`/proc/${pid}`)) attempt(() => rmdirSync(join(path, name)));
  }
}

/** The harness, and under npx the shell and the npm process that wait for it. */
function ownProcesses(): string[] {
  const launchers = process.env.npm_command ? [process.ppid, readStat('/proc', process.ppid)?.parent] : [];
  return [process.pid, ...launchers].map(String);
}

function holdsOnlyHarness(members: readonly string[]): boolean {
  return members.includes(String(process.pid)) && members.every((pid) => ownProcesses().includes(pid));
}

/** The controllers that are handed down, or could be: only a group that holds nothing but the harness is rearranged. */
function withinReach(path: string): Controller[] {
  const offered = holdsOnlyHarness(words(join(path, 'cgroup.procs'))) ? words(join(path, 'cgroup.controllers')) : [];
  const already = handedDown(path, CONTROLLERS);
  return CONTROLLERS.filter((name) => already.includes(name) || offered.includes(name));
}

/** The group is put back at exit, for the next start. */
function handDownControllers(path: string, controllers: readonly Controller[]): void {
  const control = join(path, 'cgroup.subtree_control');
  const wanted = controllers.filter((name) => !words(control).includes(name));
  const members = words(join(path, 'cgroup.procs'));
  if (wanted.length === 0 || !holdsOnlyHarness(members)) return;
  const leaf = join(path, OWN_LEAF);
  const switchAll = (sign: string): void => writeFileSync(control, wanted.map((name) => sign + name).join(' '));
  const moveTo = (group: string): void =>
    members.forEach((pid) => appendFileSync(join(group, 'cgroup.procs'), `${pid}\n`));
  process.once('exit', () => {
    attempt(() => switchAll('-'));
    attempt(() => moveTo(path));
    attempt(() => rmdirSync(leaf));
  });
  attempt(() => {
    mkdirSync(leaf, { recursive: true });
    moveTo(leaf);
    switchAll('+');
  });
}
