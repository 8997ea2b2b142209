import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { requireRoom } from '../sandbox/copying/temporary-space.js';
import { probeSandbox } from '../sandbox/probe.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { unconfinedSandbox } from '../sandbox/unconfined.js';
import { Obstacle } from './submission.js';
import { makeWorkingFolder, sweepWorkingFolders } from './working-folders.js';

/** For a build outside a run's own sandbox. It takes no cgroup, which stays free for the runs. */
export async function sandboxForBuilds(kind: 'bubblewrap' | 'none', hidden: readonly string[]): Promise<Sandbox> {
  requireRoom();
  if (kind === 'none') return unconfinedSandbox;
  const probe = await probeSandbox({ cgroup: false, hidden });
  if (probe.available) return probe.sandbox;
  throw new Obstacle('host', `It cannot be built here, since no sandbox can be had. ${probe.cause}\n${probe.remedy}`);
}

/** For programs that are unpacked and built for one command only. */
export async function withTemporaryBuilds<Result>(use: (folder: string) => Promise<Result>): Promise<Result> {
  requireRoom();
  sweepWorkingFolders(tmpdir(), /^itc-builds-/);
  const folder = makeWorkingFolder(join(tmpdir(), 'itc-builds'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
