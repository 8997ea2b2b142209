/** `node measure-main.js [--seconds N]` prints one Calibration as JSON. The orchestrator starts one on each core. */
import { parseArgs } from 'node:util';
import { CalibrationError } from './calibration.js';
import { measuringSeconds } from './length.js';
import { measure } from './measure.js';

const parent = process.ppid;

function exitIfOrphaned(): void {
  if (process.ppid !== parent) process.exit(1);
}

try {
  const { values } = parseArgs({ options: { seconds: { type: 'string' } } });
  console.log(JSON.stringify(measure(measuringSeconds(values.seconds), exitIfOrphaned)));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = error instanceof CalibrationError || error instanceof TypeError ? 2 : 1;
}
