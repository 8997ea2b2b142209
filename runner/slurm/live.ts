/** The runs under way on the nodes, for `itc status` and the terminal. No result depends on these files. */
import { readdirSync, statSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { LiveRun } from '../caller.js';
import type { LiveState } from '../saves/live-cost.js';
import { batchNames, readVersioned, versioned } from './spool.js';

/** A thousand tasks may share one file server. */
const WRITE_MS = 20_000;
/** A file that has not been written for this long is a lost node's. */
const STALE_MS = 4 * WRITE_MS;

/** On a node. The writes never block, since this thread watches the solver. */
export async function publishing<Result>(
  { folder, index }: { readonly folder: string; readonly index: number },
  run: Omit<LiveRun, keyof LiveState>,
  make: (onLive: (state: LiveState) => void) => Promise<Result>,
): Promise<Result> {
  const file = join(folder, `live-${index}.json`);
  let writes = Promise.resolve();
  let writtenAt = -Infinity;
  function publish(state: LiveState): void {
    if (performance.now() - writtenAt < WRITE_MS) return;
    writtenAt = performance.now();
    writes = writes
      .then(() => writeFile(`${file}.new`, versioned({ run: { ...run, ...state } })))
      .then(() => rename(`${file}.new`, file))
      .catch(() => undefined);
  }
  try {
    return await make(publish);
  } finally {
    await writes.then(() => rm(file)).catch(() => undefined);
  }
}

/** Any file or folder may go while it is read. */
function orNone<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}

export function liveRunsOnSlurm(spool: string): LiveRun[] {
  const folders = batchNames(spool).map((name) => join(spool, name));
  const files = folders.flatMap((folder) =>
    orNone(() => readdirSync(folder).flatMap((name) => (/^live-\d+\.json$/.test(name) ? join(folder, name) : []))),
  );
  return files.flatMap((file) =>
    orNone(() => (Date.now() - statSync(file).mtimeMs > STALE_MS ? [] : [readVersioned<{ run: LiveRun }>(file).run])),
  );
}
