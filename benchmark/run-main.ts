/** The command line of the two programs that run without `itc`. */
import { CalibrationError } from './calibration.js';
import { FULL_SECONDS, measuringSeconds } from './length.js';

const USAGE = `The only option is --seconds N: how long to measure (default ${FULL_SECONDS}).`;

function secondsFlag(words: readonly string[]): string | undefined {
  if (words.length === 0) return undefined;
  const value = /^--seconds[= ](.*)$/.exec(words.join(' '))?.[1];
  if (value === undefined) throw new CalibrationError(`Cannot understand ${JSON.stringify(words.join(' '))}. ${USAGE}`);
  return value;
}

export async function runProgram(purpose: string, run: (seconds: number) => Promise<void>): Promise<void> {
  const words = process.argv.slice(2);
  if (words.includes('--help') || words.includes('-h')) return console.log(`${purpose}\n${USAGE}`);
  try {
    await run(measuringSeconds(secondsFlag(words)));
  } catch (error) {
    console.error(error instanceof Error ? error.message : String(error));
    process.exitCode = error instanceof CalibrationError ? 2 : 1;
  }
}
