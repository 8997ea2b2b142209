/** Finds the harness's own place in the kernel's hierarchies of cgroups. */
import { join } from 'node:path';
import { readKernelFile } from './kernel-files.js';

export type Read = (path: string) => string | undefined;

/**
 * The folders of its own group and of each visible ancestor, innermost first: in version 2's hierarchy, or in the one
 * of version 1 that has `controller`.
 */
export function cgroupLineage(controller?: string, read: Read = readKernelFile): string[] {
  const among = `(?:\\S*,)?${controller}(?:,\\S*)?`;
  const [listed, mounted] = controller ? [`\\d+:${among}`, `cgroup \\S+ ${among}`] : ['0:', 'cgroup2 .*'];
  const path = new RegExp(`^${listed}:(/.*)$`, 'm').exec(read('/proc/self/cgroup') ?? '')?.[1];
  const mounts = new RegExp(`^\\S+ \\S+ \\S+ (\\S+) (\\S+) .* - ${mounted}$`, 'm');
  const [, root, folder] = mounts.exec(read('/proc/self/mountinfo') ?? '') ?? [];
  if (path === undefined || root === undefined || !path.startsWith(root)) return [];
  const names = path.slice(root.length).split('/').filter(Boolean);
  if (names.includes('..')) return [];
  return Array.from({ length: names.length + 1 }, (_, up) => join(folder!, ...names.slice(0, names.length - up)));
}

export function ownCgroup(): string | undefined {
  return cgroupLineage()[0];
}
