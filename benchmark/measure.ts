/** Times the workload. */
import type { Timing } from './calibration.js';
import { summarize } from './summarize.js';
import { prepareRound, ROUNDS } from './workload.js';

/** Called after each round with the fraction that is done. */
export type OnProgress = (done: number) => void;

// A short sample can fall between disturbances. But Windows counts CPU time in ticks of 16 ms, and needs long ones.
const TICKS_IN_A_SAMPLE = 100;
const FEWEST_SAMPLES = 3;
const WARM_UP_SHARE = 0.05;
const WARM_UP_ROUNDS = 2;

function cpuSecondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The smallest step that the CPU clock is seen to take. */
function tickSeconds(): number {
  const steps = [1, 2, 3].map(() => {
    const before = cpuSecondsUsed();
    for (;;) {
      const step = cpuSecondsUsed() - before;
      if (step > 0) return step;
    }
  });
  return Math.min(...steps);
}

/** Runs for about `seconds` on the clock, and counts only CPU time. */
export async function measure(binary: Uint8Array, seconds: number, onProgress: OnProgress): Promise<Timing> {
  const started = performance.now();
  const done = (): number => (performance.now() - started) / (seconds * 1000);
  const round = prepareRound(binary);

  /** Runs whole rounds, and returns what the workload costs at their pace. */
  async function sample(leastCpuSeconds: number): Promise<number> {
    const before = cpuSecondsUsed();
    for (let rounds = 1; ; rounds++) {
      round();
      onProgress(Math.min(1, done()));
      // Some systems write to terminals and pipes only from the event loop.
      await new Promise(setImmediate);
      const used = cpuSecondsUsed() - before;
      if (used >= leastCpuSeconds) return (used / rounds) * ROUNDS;
    }
  }

  for (let rounds = 0; rounds < WARM_UP_ROUNDS || done() < WARM_UP_SHARE; rounds++) await sample(0);
  const leastCpuSeconds = TICKS_IN_A_SAMPLE * tickSeconds();
  const samples: number[] = [];
  while (samples.length < FEWEST_SAMPLES || done() < 1) samples.push(await sample(leastCpuSeconds));
  return summarize(samples);
}
