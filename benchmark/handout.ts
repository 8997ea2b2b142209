/** Makes the single script that an organizer hands to participants. */
import { readFileSync } from 'node:fs';
import { searchBinary } from './calibrate.js';
import type { Calibration } from './calibration.js';

/** What the script has built in. None of it is a user's text. */
export interface Handout {
  readonly timeLimit: number;
  readonly referenceCpuSeconds: number;
  readonly workloadVersion: number;
  readonly searchBase64: string;
}

export function handoutScript(
  { cpuSeconds, workloadVersion }: Pick<Calibration, 'cpuSeconds' | 'workloadVersion'>,
  timeLimit: number,
): string {
  const searchBase64 = searchBinary().toString('base64');
  const handout: Handout = { timeLimit, referenceCpuSeconds: cpuSeconds, workloadVersion, searchBase64 };
  return [
    '#!/usr/bin/env node',
    '// Tells you the time limit for your solver on this machine. Run it with: node <this file>',
    '// It installs nothing, reads and writes no file, and uses no network. Made by itc-harness (MIT licence).',
    "'use strict';",
    `const HANDOUT = ${JSON.stringify(handout, null, 2)};\n`,
    readFileSync(new URL('../bundles/benchmark/handout-main.mjs', import.meta.url), 'utf8'),
  ].join('\n');
}
