/** The organizer's sbatch options: those of the competition file, and those that the environment suggests. */
import type { SlurmSettings } from '../competition/settings.js';

/** Variables that say where a job runs and who pays. Any other could change a run's limits, or how its task is found. */
const INHERITED: Readonly<Record<string, string>> = {
  SBATCH_PARTITION: 'partition',
  SBATCH_ACCOUNT: 'account',
  SBATCH_CONSTRAINT: 'constraint',
  SBATCH_QOS: 'qos',
  SBATCH_RESERVATION: 'reservation',
  SBATCH_WCKEY: 'wckey',
  SBATCH_CLUSTERS: 'clusters',
  SLURM_CLUSTERS: 'clusters',
};

const OTHER_SPELLINGS: Readonly<Record<string, readonly string[]>> = {
  partition: ['-p'],
  account: ['-A'],
  constraint: ['-C'],
  qos: ['-q'],
  clusters: ['-M', '--cluster'],
  exclude: ['-x'],
  'cpus-per-task': ['-c'],
};

/** `lines` are as they stand after "#SBATCH". Of two values the last holds. */
export function optionValue(lines: readonly string[], name: string): string | undefined {
  const words = lines.flatMap((line) => line.match(/(?:[^\s"']+|"[^"]*"|'[^']*')+/g) ?? []);
  const spellings = [`--${name}`, ...(OTHER_SPELLINGS[name] ?? [])];
  const values = words.flatMap((word, at) =>
    spellings.flatMap((spelling) => {
      const start = spelling.startsWith('--') ? `${spelling}=` : spelling;
      return word === spelling ? (words[at + 1] ?? '') : word.startsWith(start) ? word.slice(start.length) : [];
    }),
  );
  return values.at(-1)?.replace(/["']/g, '');
}

export interface ChosenOptions {
  readonly lines: readonly string[];
  /** The names of the variables that were taken as defaults, and of those that were not. */
  readonly inherited: readonly string[];
  readonly ignored: readonly string[];
}

/** sbatch lets the environment outrank a script. Here it is the other way round, and sbatch never sees the variables. */
export function chooseOptions(
  { partition, account, constraint, options }: SlurmSettings,
  env = process.env,
): ChosenOptions {
  const named = Object.entries({ partition, account, constraint }).filter(([, value]) => value !== undefined);
  const lines = [...named.map(([name, value]) => `--${name}=${value}`), ...options];
  const variables = Object.keys(env).filter((name) => env[name] && (name.startsWith('SBATCH_') || name in INHERITED));
  const inherited: string[] = [];
  for (const variable of variables.sort()) {
    const [name, value = ''] = [INHERITED[variable], env[variable]];
    if (name === undefined || optionValue(lines, name) !== undefined || /[\s"'\\#]/.test(value)) continue;
    lines.unshift(`--${name}=${value}`);
    inherited.push(variable);
  }
  return { lines, inherited, ignored: variables.filter((name) => !inherited.includes(name)) };
}
