/** Times the workload on this machine. */
import { cpus } from 'node:os';
import { FORMAT_VERSION, WORKLOAD_VERSION, type Calibration } from './calibration.js';
import { summarize } from './statistics.js';
import { prepareRound, ROUNDS } from './workload.js';

// Windows counts CPU time in ticks of 16 ms, so a full measurement takes few samples, and long ones.
const SAMPLES = 15;
const FEWEST_SAMPLES = 3;
const WARM_UP_SHARE = 0.05;
const WARM_UP_ROUNDS = 2;

function cpuSecondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Runs for about `seconds` on the clock, without yielding. `onRound` gets the fraction that is done. */
export function measure(seconds: number, onRound: (done: number) => void): Calibration {
  const started = performance.now();
  const done = (): number => (performance.now() - started) / (seconds * 1000);
  const round = prepareRound();

  /** Runs whole rounds, and returns what the workload costs at their pace. */
  function sample(until: number, fewestRounds: number): number {
    const before = cpuSecondsUsed();
    let rounds = 0;
    for (; rounds < fewestRounds || done() < until; rounds++) {
      round();
      onRound(Math.min(1, done()));
    }
    return ((cpuSecondsUsed() - before) / rounds) * ROUNDS;
  }

  sample(WARM_UP_SHARE, WARM_UP_ROUNDS);
  const samples: number[] = [];
  while (samples.length < FEWEST_SAMPLES || done() < 1) {
    samples.push(sample(WARM_UP_SHARE + ((1 - WARM_UP_SHARE) * (samples.length + 1)) / SAMPLES, 1));
  }
  const { median, spread } = summarize(samples);
  const { platform, arch, versions } = process;
  return {
    formatVersion: FORMAT_VERSION,
    workloadVersion: WORKLOAD_VERSION,
    cpuSeconds: median,
    spread,
    machine: { cpu: cpus()[0]?.model.trim(), platform, arch, node: versions.node },
  };
}
