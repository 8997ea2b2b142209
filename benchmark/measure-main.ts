/** `node measure-main.js [--seconds N]` prints one Calibration as JSON. The orchestrator starts one on each core. */
import { calibrate } from './calibrate.js';
import { runProgram } from './run-main.js';

const parent = process.ppid;

function exitIfOrphaned(): void {
  if (process.ppid !== parent) process.exit(1);
}

await runProgram('Prints the calibration of this core as JSON.', async (seconds) => {
  console.log(JSON.stringify(await calibrate(seconds, exitIfOrphaned)));
});
