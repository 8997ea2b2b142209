/** What systemd has to say about a cgroup. Root may write to any, but systemd keeps its hands off only some. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const ANSWER_TIMEOUT_MS = 10_000;

export interface Unit {
  readonly name: string;
  /** It belongs to a user's own systemd, which ends when that user logs out. */
  readonly ofUser: boolean;
}

export function systemdRuns(): boolean {
  return existsSync('/run/systemd/system');
}

/** The innermost service or scope on a cgroup's path. */
export function unitOf(cgroup: string): Unit | undefined {
  const units = cgroup.split('/').filter((name) => /\.(service|scope)$/.test(name));
  // systemd puts an underscore before a name that could be taken for one of the kernel's files.
  const name = units.pop()?.replace(/^_/, '');
  return name === undefined ? undefined : { name, ofUser: units.some((outer) => outer.startsWith('user@')) };
}

function showDelegation({ name, ofUser }: Unit): string {
  const args = [ofUser ? '--user' : '--system', 'show', '--property=Delegate,DelegateControllers', '--', name];
  return spawnSync('systemctl', args, { encoding: 'utf8', timeout: ANSWER_TIMEOUT_MS }).stdout ?? '';
}

/**
 * Those of `controllers` that systemd has left to the processes in `cgroup`; none if it does not answer. It takes the
 * others back at every reload, and stops the whole unit when the kernel kills a process beneath it for its memory.
 */
export function delegatedBySystemd<Name extends string>(
  cgroup: string,
  controllers: readonly Name[],
  show = showDelegation,
): Name[] {
  const unit = unitOf(cgroup);
  const answer = unit && controllers.length > 0 ? show(unit) : '';
  if (!/^Delegate=yes$/m.test(answer)) return [];
  // Before version 236 there is no such list, and all are delegated.
  const listed = /^DelegateControllers=(.*)$/m.exec(answer)?.[1]!.split(' ');
  return controllers.filter((name) => listed?.includes(name) ?? true);
}
