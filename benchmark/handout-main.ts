/**
 * The program inside the handout. Its bundle must have no import and no top-level await, so that it runs both as a
 * module and as CommonJS, whatever the file is named.
 */
import { budgetSeconds, CalibrationError, WORKLOAD_VERSION } from './calibration.js';
import { doubtsAbout, percent } from './doubts.js';
import type { Handout } from './handout.js';
import { measure } from './measure.js';
import { withProgress } from './progress-bar.js';
import { runProgram } from './run-main.js';

declare const HANDOUT: Handout;

void runProgram('Measures this machine, and prints the time limit for your solver on it.', async (seconds) => {
  const { timeLimit, referenceCpuSeconds, workloadVersion, searchBase64 } = HANDOUT;
  if (workloadVersion !== WORKLOAD_VERSION) {
    throw new CalibrationError('The reference in this script is for another workload version. Get a fresh copy.');
  }
  const binary = Buffer.from(searchBase64, 'base64');
  const timing = await withProgress(seconds, (onProgress) => measure(binary, seconds, onProgress));
  for (const doubt of doubtsAbout(timing, seconds)) console.error(`Warning: ${doubt}`);
  const budget = budgetSeconds(timeLimit, referenceCpuSeconds, timing.cpuSeconds);
  console.log(
    [
      `Workload ${workloadVersion} costs ${timing.cpuSeconds.toFixed(2)} CPU seconds here (spread ${percent(timing.spread)}).`,
      `It costs ${referenceCpuSeconds.toFixed(2)} on the organizers' machine, where the time limit is ${timeLimit} seconds.`,
      `Your time limit on this machine, in CPU seconds: ${budget}`,
    ].join('\n'),
  );
});
