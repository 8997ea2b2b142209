/** Times the workload. */
import type { Timing } from './calibration.js';
import { summarize } from './statistics.js';
import { prepareRound, ROUNDS } from './workload.js';

/** Called after each round with the fraction that is done. */
export type OnProgress = (done: number) => void;

// Windows counts CPU time in ticks of 16 ms, so a full measurement takes few samples, and long ones.
const SAMPLES = 15;
const FEWEST_SAMPLES = 3;
const WARM_UP_SHARE = 0.05;
const WARM_UP_ROUNDS = 2;

function cpuSecondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Runs for about `seconds` on the clock, and counts only CPU time. */
export async function measure(binary: Uint8Array, seconds: number, onProgress: OnProgress): Promise<Timing> {
  const started = performance.now();
  const done = (): number => (performance.now() - started) / (seconds * 1000);
  const round = prepareRound(binary);

  /** Runs whole rounds, and returns what the workload costs at their pace. */
  async function sample(until: number, fewestRounds: number): Promise<number> {
    const before = cpuSecondsUsed();
    let rounds = 0;
    for (; rounds < fewestRounds || done() < until; rounds++) {
      round();
      onProgress(Math.min(1, done()));
      // Some systems write to terminals and pipes only from the event loop.
      await new Promise(setImmediate);
    }
    return ((cpuSecondsUsed() - before) / rounds) * ROUNDS;
  }

  await sample(WARM_UP_SHARE, WARM_UP_ROUNDS);
  const samples: number[] = [];
  while (samples.length < FEWEST_SAMPLES || done() < 1) {
    samples.push(await sample(WARM_UP_SHARE + ((1 - WARM_UP_SHARE) * (samples.length + 1)) / SAMPLES, 1));
  }
  return summarize(samples);
}
