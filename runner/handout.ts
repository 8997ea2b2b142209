import { WORKLOAD_VERSION } from '../benchmark/calibration.js';
import { handoutScript } from '../benchmark/handout.js';
import type { Facts } from '../results/version.js';

/** The script that tells teams their time limit under these limits. Null without a reference machine. */
export function handoutFor(limits: Facts | null): string | null {
  const [cpuSeconds, timeLimit] = [Number(limits?.reference), Number(limits?.timeLimit)];
  return cpuSeconds > 0 ? handoutScript({ cpuSeconds, workloadVersion: WORKLOAD_VERSION }, timeLimit) : null;
}
