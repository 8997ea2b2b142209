import { randomUUID } from 'node:crypto';
import { existsSync, linkSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { WORKLOAD_VERSION } from '../../benchmark/calibration.js';
import { errorCode } from '../../support/errors.js';
import { sha256 } from '../../support/hash.js';
import { measuredName, measureHost } from '../execution/host-calibration.js';
import type { Lane } from '../execution/run-maker.js';
import { describeHost } from '../host/machine.js';
import { readVersioned, writeVersioned } from './spool.js';

/** Tasks that start together on a new node all measure it, under one another's load; the first figure holds for all. */
export async function nodeSeconds(spool: string, lanes: readonly Lane[], interrupt: AbortSignal): Promise<number> {
  const { name, cpuModel } = describeHost();
  const key = JSON.stringify([measuredName(name, lanes), cpuModel, WORKLOAD_VERSION]);
  const file = join(spool, 'calibrations', `${sha256(key)}.json`);
  if (!existsSync(file)) {
    const draft = `${file}.${randomUUID()}`;
    writeVersioned(draft, { host: name, cpuModel, cpuSeconds: await measureHost(lanes, interrupt) });
    try {
      linkSync(draft, file);
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readVersioned<{ cpuSeconds: number }>(file).cpuSeconds;
}
