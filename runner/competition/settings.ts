/** The settings of a competition file. Every YAML scalar arrives as text, so that an Id such as 007 stays one. */
import * as z from 'zod';
import { didYouMean, quote } from '../../support/errors.js';
import { formatBytes, parseSize } from '../../support/sizes.js';
import { parseTime } from '../../support/time.js';
import { patternFault } from '../problem/validator/patterns.js';
import { PLACEHOLDERS } from '../submissions/call.js';

const KiB = 1024;
const MiB = 1024 * KiB;
const GiB = 1024 * MiB;
const MOST_SEEDS = 10_000;

const anyText = z
  .string({ error: 'must be a single value' })
  .refine((value) => !value.includes('\0'), 'cannot hold a zero byte');
const text = anyText.refine((value) => value.trim() !== '', 'cannot be empty');

function parsed<Value>(wanted: string, parse: (given: string) => Value | undefined): z.ZodType<Value> {
  return z.string({ error: `must be ${wanted}` }).transform((given, context) => {
    const value = parse(given.trim());
    if (value === undefined) context.addIssue(`must be ${wanted}, not ${quote(given)}`);
    return value as Value;
  });
}

const within = (value: number, least: number, most: number): number | undefined =>
  value >= least && value <= most ? value : undefined;

const whole = (least: number, most: number): z.ZodType<number> =>
  parsed(`a whole number from ${least} to ${most}`, (given) =>
    /^\d+$/.test(given) ? within(Number(given), least, most) : undefined,
  );

const decimal = (what: string, least: number, most: number): z.ZodType<number> =>
  parsed(`${what} from ${least} to ${most}`, (given) =>
    within(Number(/^(\d+(?:\.\d+)?)(?: ?s)?$/.exec(given)?.[1]), least, most),
  );

const size = (least: number, most: number): z.ZodType<number> =>
  parsed(`a size from ${formatBytes(least)} to ${formatBytes(most)}, with its unit`, (given) =>
    within(parseSize(given) ?? 0, least, most),
  );

const choice = <const Choice extends string>(...choices: Choice[]): z.ZodType<Choice> =>
  parsed(`one of: ${choices.join(', ')}`, (given) => choices.find((known) => known === given.toLowerCase()));

const flag = parsed('true or false', (given) =>
  /^(true|yes|on)$/i.test(given) ? true : /^(false|no|off)$/i.test(given) ? false : undefined,
);

/** One item may stand for a list of one, and nothing for an empty list. */
function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const asList = (given: unknown): unknown =>
    given === '' || given === null ? [] : typeof given === 'string' ? [given] : given;
  return z.preprocess(asList, z.array(item, { error: 'must be a list' }));
}

const word = z
  .string({ error: 'must be a single value. Put one with braces in quotes, as in "{input}"' })
  .pipe(anyText);

const argument = word.superRefine((given, context) => {
  const unknown = given.match(/(?<!\$)\{[A-Za-z_]+\}/g)?.find((found) => !PLACEHOLDERS.includes(found));
  if (!unknown) return;
  const hint = didYouMean(unknown, PLACEHOLDERS);
  context.addIssue(`holds the unknown placeholder ${quote(unknown)}.${hint} They are: ${PLACEHOLDERS.join(', ')}`);
});

const command = z
  .array(word, { error: 'must be a list, such as [java, -jar, solver.jar]: it is never run through a shell' })
  .refine(
    ([program = '']) => /^[^-=][^=]*$/.test(program),
    'must start with a program, whose name has no "=" and no leading "-"',
  );

const programShape = {
  build: command.optional(),
  command: command.optional(),
  arguments: z.array(argument, { error: 'must be a list' }).optional(),
  stdin: choice('instance').optional(),
  stdout: choice('solution').optional(),
  mounts: listOf(text).optional(),
  env: z
    .record(z.string(), anyText, { error: 'must map names to values' })
    .refine(
      (env) => Object.keys(env).every((name) => /^[A-Za-z_]\w*$/.test(name)),
      'must have names of letters, digits and "_"',
    )
    .optional(),
};

const section = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, { error: 'must be a set of "key: value" lines' });

export const solverFileSchema = section(programShape);

/** A word for "no" is no reason, even in quotes. */
const reason = text.transform((given) => (/^(false|no|off|none|null|~)$/i.test(given.trim()) ? undefined : given));

export const solverSchema = section({
  name: text.optional(),
  builtin: text.optional(),
  dir: text.optional(),
  ...programShape,
  contributed: listOf(text).default([]),
  disqualified: reason.optional(),
  ranked: flag.optional(),
});

const pattern = (groups: number): z.ZodType<string> =>
  text.superRefine((given, context) => {
    const fault = patternFault(given, groups);
    if (fault) context.addIssue(fault);
  });

export const validatorSchema = section({ dir: text.optional(), ...programShape }).omit({ stdin: true, stdout: true });

export const problemSchema = section({
  validator: validatorSchema,
  objective: pattern(1),
  infeasibility: pattern(1).optional(),
  invalid: pattern(0).optional(),
  infeasible: choice('rank', 'fail').default('rank'),
  echoGuard: flag.optional(),
});

const slurmWord = parsed('one word, without spaces or quotes', (given) =>
  /^[^\s"'\\#]+$/.test(given) ? given : undefined,
);

export const slurmSchema = section({
  partition: slurmWord.optional(),
  account: slurmWord.optional(),
  constraint: slurmWord.optional(),
  throttle: whole(1, 1_000_000).optional(),
  options: listOf(
    parsed('an sbatch option, such as --qos=long', (given) => (/^-[^\p{Cc}]+$/u.test(given) ? given : undefined)),
  ).default([]),
  runsPerTask: whole(1, 10_000).default(1),
  arraySize: whole(1, 4_000_000).optional(),
  slowestNode: decimal('a factor', 0.01, 100).default(2),
  folder: text.optional(),
});

const seedCount = whole(1, MOST_SEEDS);
const seedList = z
  .array(whole(0, Number.MAX_SAFE_INTEGER))
  .min(1, 'cannot be empty')
  .max(MOST_SEEDS, `cannot hold more than ${MOST_SEEDS}`);

export const competitionSchema = section({
  name: text.default('Competition'),
  round: choice('1', '2', '3')
    .transform((round) => Number(round) as 1 | 2 | 3)
    .default(2),
  timeLimit: decimal('seconds', 0.1, 1_000_000).default(1000),
  grace: decimal('seconds', 0, 1_000_000).optional(),
  wallLimit: decimal('seconds', 0.1, 10_000_000).optional(),
  memoryLimit: size(16 * MiB, 4096 * GiB).default(4 * GiB),
  outputLimit: size(KiB, 256 * MiB).default(64 * MiB),
  scratchLimit: size(MiB, 4096 * GiB).optional(),
  logLimit: size(KiB, 64 * MiB).default(MiB),
  taskLimit: whole(1, 30_000).default(256),
  // A union would report only that neither form fits.
  seeds: z
    .unknown()
    .transform((given, context) => {
      const result = (Array.isArray(given) ? seedList : seedCount).safeParse(given);
      for (const { message, path } of result.error?.issues ?? []) context.addIssue({ code: 'custom', message, path });
      return result.data!;
    })
    .default(10),
  lateSolutions: choice('count', 'ignore').default('count'),
  ranking: choice('by-case', 'pooled').default('by-case'),
  deadline: parsed('a time with its zone, such as 2027-03-01T12:00Z', (given) =>
    parseTime(given)?.toISOString(),
  ).optional(),
  bestKnown: text.optional(),
  problem: problemSchema.optional(),
  reference: text.optional(),
  database: text.default('results.db'),
  sandbox: choice('bubblewrap', 'none').default('bubblewrap'),
  cgroup: choice('auto', 'none').default('auto'),
  round2Only: flag.default(false),
  instances: listOf(text).refine((paths) => paths.length > 0, 'must name at least one file'),
  solvers: z.array(solverSchema, { error: 'must be a list' }).default([]),
  slurm: slurmSchema.prefault({}),
});

export type Settings = z.output<typeof competitionSchema>;
export type SolverSettings = z.output<typeof solverSchema>;
/** The keys that say how to build and start a program. */
export type ProgramKeys = z.output<typeof solverFileSchema>;
export type SlurmSettings = z.output<typeof slurmSchema>;
