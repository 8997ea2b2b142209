import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { describeHost } from '../../../runner/host/machine.js';
import { sha256 } from '../../../support/hash.js';
import { folderWith, root } from '../../support/itc.js';

/** A copy of format-1/ as if this checkout had been the first release, and had calibrated this machine as n1. */
export function releasedFolder() {
  const cwd = folderWith();
  cpSync(join(import.meta.dirname, 'format-1'), cwd, { recursive: true });
  const find = (pattern) => globSync(`results.db.slurm/${pattern}`, { cwd, absolute: true });
  const paths = { FOLDER: cwd, HARNESS: root, NODE: process.execPath };
  for (const file of find('itc-*/{batch.json,job.sh}')) {
    const text = readFileSync(file, 'utf8').replace(/@([A-Z]+)@/g, (_, name) => paths[name]);
    writeFileSync(file, text);
  }
  const [recorded] = find('calibrations/*');
  const calibration = readFileSync(recorded);
  rmSync(recorded);
  writeFileSync(join(recorded, `../${sha256(JSON.stringify(['n1', describeHost().cpuModel, 1]))}.json`), calibration);
  return { cwd, script: find('itc-*/job.sh')[0], nodeSeconds: JSON.parse(calibration).cpuSeconds };
}
