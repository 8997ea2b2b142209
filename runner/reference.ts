import { parseCalibration, type Calibration } from '../benchmark/calibration.js';
import { readTextFile } from '../support/input/text-file.js';

export const MAKE_REFERENCE = 'Make it with "itc benchmark --save FILE" on the reference machine.';

export function readReference(file: string): Calibration {
  return parseCalibration(readTextFile(file, MAKE_REFERENCE), file);
}
