/** The saved result of the benchmark, and the time limit that follows from two of them. */

/** ITC2011's limit, in CPU seconds on the reference machine. */
export const STANDARD_TIME_LIMIT = 1000;

export const FORMAT_VERSION = 1;

/** Figures compare only within one version. It rises with any change to what the workload does or how it is built. */
export const WORKLOAD_VERSION = 1;

/** For people to read: nothing is computed from it. */
export interface Machine {
  readonly cpu?: string;
  readonly platform?: string;
  readonly arch?: string;
  readonly node?: string;
}

export interface Timing {
  /** The CPU time that the fixed workload costs. */
  readonly cpuSeconds: number;
  /** The interquartile range of the samples, as a fraction of `cpuSeconds`. */
  readonly spread: number;
}

export interface Calibration extends Timing {
  readonly formatVersion: number;
  readonly workloadVersion: number;
  readonly machine: Machine;
  /** How many cores ran the workload at once. Absent for one. */
  readonly loadedCores?: number;
}

/** A calibration file or setting that cannot be used. The message gives the file, the cause and the next step. */
export class CalibrationError extends Error {
  override readonly name = 'CalibrationError';
}

const MAKE_ONE = 'Make one with "itc benchmark --save FILE" on the reference machine.';
const MACHINE_FACTS = ['cpu', 'platform', 'arch', 'node'] as const;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isPositive(value: unknown): value is number {
  return typeof value === 'number' && Number.isFinite(value) && value > 0;
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    if (text.trim() === '') throw new CalibrationError(`${file}: The file is empty. ${MAKE_ONE}`);
    const { message } = error as SyntaxError;
    const offset = /at position (\d+)/.exec(message)?.[1];
    const line = offset === undefined ? '' : `:${text.slice(0, Number(offset)).split('\n').length}`;
    const cause = message.replace(/ (in JSON at position.*|is not valid JSON)$/, '').replace(/[\s\p{Cc}]+/gu, ' ');
    throw new CalibrationError(
      `${file}${line}: The calibration is not valid JSON (${cause}). Correct it, or measure again.`,
    );
  }
}

function machineFacts(machine: unknown): Machine {
  if (!isRecord(machine)) return {};
  return Object.fromEntries(
    MACHINE_FACTS.flatMap((fact) => (typeof machine[fact] === 'string' ? [[fact, machine[fact]]] : [])),
  );
}

export function parseCalibration(text: string, file: string): Calibration {
  const saved = parseJson(text, file);
  function fault(key: string, problem: string): CalibrationError {
    const line = text.split('\n').findIndex((each) => each.includes(`"${key}"`)) + 1;
    return new CalibrationError(`${file}${line > 0 ? `:${line}` : ''}: ${problem}`);
  }
  function positive(key: string): number {
    const value = isRecord(saved) ? saved[key] : undefined;
    if (isPositive(value)) return value;
    if (value === undefined) throw fault(key, `This is not a calibration: it has no "${key}". ${MAKE_ONE}`);
    throw fault(key, `"${key}" must be a number above 0, written without quotes. Correct it, or measure again.`);
  }
  const formatVersion = positive('formatVersion');
  if (formatVersion > FORMAT_VERSION) {
    const problem = `The calibration has format ${formatVersion}, and this program reads format ${FORMAT_VERSION}.`;
    throw fault('formatVersion', `${problem} Update itc-harness.`);
  }
  const workloadVersion = positive('workloadVersion');
  if (workloadVersion !== WORKLOAD_VERSION) {
    throw fault(
      'workloadVersion',
      `The calibration is for workload version ${workloadVersion}, and this program runs version ${WORKLOAD_VERSION}, ` +
        'so their figures do not compare. Use the release that made the file, or measure the reference machine again.',
    );
  }
  const cpuSeconds = positive('cpuSeconds');
  const { spread, machine, loadedCores } = saved as Record<string, unknown>;
  return {
    formatVersion,
    workloadVersion,
    cpuSeconds,
    spread: isPositive(spread) ? spread : 0,
    machine: machineFacts(machine),
    ...(isPositive(loadedCores) && Number.isInteger(loadedCores) && { loadedCores }),
  };
}

/** The whole seconds in which this machine does what the reference machine does in `timeLimit`. */
export function budgetSeconds(timeLimit: number, referenceCpuSeconds: number, localCpuSeconds: number): number {
  return Math.max(1, Math.round((timeLimit * localCpuSeconds) / referenceCpuSeconds));
}
