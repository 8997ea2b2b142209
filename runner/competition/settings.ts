/** The settings of a competition file and of a solver.yaml. Editors show the descriptions. */
import * as z from 'zod';
import { MOST_DECIMALS } from '../../results/rules.js';
import { didYouMean, quote } from '../../support/errors.js';
import { parseTime } from '../../support/time.js';
import { patternFault } from '../problem/validator/patterns.js';
import { KNOWN_PLACEHOLDERS } from '../submissions/call.js';
import { pointsTable, rankingSchema } from './ranking-setting.js';
import {
  anyText,
  choice,
  decimal,
  flag,
  listOf,
  looking,
  oneOf,
  parsed,
  SCALAR,
  section,
  size,
  text,
  whole,
} from './setting-values.js';

const KiB = 1024;
const MiB = 1024 * KiB;
const GiB = 1024 * MiB;
const MOST_SEEDS = 10_000;

const word = looking(
  z.string({ error: 'must be a single value. Put one with braces in quotes, as in "{input}"' }).pipe(anyText),
  SCALAR,
);

const argument = word.superRefine((given, context) => {
  const unknown = given.match(/(?<!\$)\{[A-Za-z_]+\}/g)?.find((found) => !KNOWN_PLACEHOLDERS.includes(found));
  if (!unknown) return;
  const hint = didYouMean(unknown, KNOWN_PLACEHOLDERS);
  context.addIssue(
    `holds the unknown placeholder ${quote(unknown)}.${hint} They are: ${KNOWN_PLACEHOLDERS.join(', ')}`,
  );
});

const command = z
  .array(word, { error: 'must be a list, such as [java, -jar, solver.jar]: it is never run through a shell' })
  .refine(
    ([program = '']) => /^[^-=][^=]*$/.test(program),
    'must start with a program, whose name has no "=" and no leading "-"',
  );

const programShape = {
  build: command.optional().describe('The command that builds it, once for each version'),
  command: command.optional().describe('The command that starts it. It is never run through a shell'),
  arguments: z
    .array(argument, { error: 'must be a list' })
    .optional()
    .describe('What follows the command, with the placeholders {input}, {output}, {seconds}, {seed} and {cores}'),
  stdin: choice('instance').optional().describe('Gives it the instance on its standard input too'),
  stdout: choice('solution').optional().describe('Takes its standard output as the solution'),
  mounts: listOf(text).optional().describe('Further paths that it may read'),
  env: z
    .record(z.string(), anyText, { error: 'must map names to values' })
    .refine(
      (env) => Object.keys(env).every((name) => /^[A-Za-z_]\w*$/.test(name)),
      'must have names of letters, digits and "_"',
    )
    .optional()
    .describe('Its environment variables'),
};

export const solverFileSchema = section(programShape);

/** A word for "no" is no reason, even in quotes. */
const reason = text.transform((given) => (/^(false|no|off|none|null|~)$/i.test(given.trim()) ? undefined : given));

export const solverSchema = section({
  name: text.optional().describe('Its unique name'),
  builtin: text.optional().describe('A bundled solver, such as anneal'),
  dir: text.optional().describe('Its folder, zip or tarball'),
  ...programShape,
  contributed: listOf(text).default([]).describe('The Ids of the instances on which it is not ranked'),
  disqualified: reason.optional().describe('The reason why it is out of the ranking'),
  ranked: flag.optional().describe('false makes it a baseline, which moves no rank'),
});

const pattern = (groups: number): z.ZodType<string> =>
  text.superRefine((given, context) => {
    const fault = patternFault(given, groups);
    if (fault) context.addIssue(fault);
  });

export const validatorSchema = section({ dir: text.optional(), ...programShape }).omit({ stdin: true, stdout: true });

export const problemSchema = section({
  validator: validatorSchema.describe('The program that judges an output'),
  objective: pattern(1).describe("A regular expression whose group is the objective in the validator's output"),
  infeasibility: pattern(1).optional().describe('The same for the infeasibility'),
  invalid: pattern(0).optional().describe('A regular expression that marks an output as invalid'),
  infeasible: choice('rank', 'fail').default('rank').describe('fail lets an infeasible solution tie for last'),
  maximize: flag.optional().describe('true makes a greater objective the better one'),
  decimals: whole(0, MOST_DECIMALS).optional().describe('Costs are rounded to so many before they are compared'),
  instanceFolders: flag.optional().describe('true makes each folder that "instances" matches one instance'),
  echoGuard: flag.optional().describe('false believes a cost that the validator may have copied from the output'),
});

const slurmWord = parsed('one word, without spaces or quotes', (given) =>
  /^[^\s"'\\#]+$/.test(given) ? given : undefined,
);

export const slurmSchema = section({
  partition: slurmWord.optional().describe('The partition to submit to'),
  account: slurmWord.optional().describe('The account to charge'),
  constraint: slurmWord.optional().describe('The features that a node must have'),
  throttle: whole(1, 1_000_000).optional().describe('The most tasks at a time'),
  options: listOf(
    parsed('an sbatch option, such as --qos=long', (given) => (/^-[^\p{Cc}]+$/u.test(given) ? given : undefined)),
  )
    .default([])
    .describe('Further options for sbatch'),
  runsPerTask: whole(1, 10_000).default(1).describe('How many runs one task makes'),
  arraySize: whole(1, 4_000_000).optional().describe('The most tasks in one job array'),
  slowestNode: decimal('a factor', 0.01, 100)
    .default(2)
    .describe('How many times slower than the reference a node may be'),
  folder: text.optional().describe('A folder that the nodes share'),
});

const seedCount = whole(1, MOST_SEEDS);
const seedList = z
  .array(whole(0, Number.MAX_SAFE_INTEGER))
  .min(1, 'cannot be empty')
  .max(MOST_SEEDS, `cannot hold more than ${MOST_SEEDS}`);

const seeds = oneOf([seedCount, seedList], (given) => (Array.isArray(given) ? seedList : seedCount));

const A_TIME = 'a time with its zone, such as 2027-03-01T12:00Z';
const inUtc = (given: string): string | undefined => parseTime(given)?.toISOString();

const instanceFiles = listOf(text)
  .refine((paths) => paths.length > 0, 'must name at least one file')
  .describe('Files, folders, zips or globs');

export const setSchema = section({
  instances: instanceFiles,
  points: pointsTable.optional().describe("The points by place on its instances, in place of the ranking's"),
  release: parsed(`"now", or ${A_TIME}`, (given) => (/^now$/i.test(given) ? 'now' : inUtc(given)))
    .optional()
    .describe('When the teams get its instances'),
  ranked: flag.default(true).describe('false keeps it out of the standings'),
});

export const competitionSchema = section({
  name: text.default('Competition').describe('The title'),
  round: choice('1', '2', '3')
    .transform((round) => Number(round) as 1 | 2 | 3)
    .default(2)
    .describe('In Round 2 the solvers are run; in Rounds 1 and 3 solutions are handed in'),
  timeLimit: decimal('seconds', 0.1, 1_000_000)
    .default(1000)
    .describe('Seconds for each run on the reference machine: CPU time, unless "clock" is wall'),
  grace: decimal('seconds', 0, 1_000_000).optional().describe('Seconds past the time limit before a run is stopped'),
  cores: whole(1, 1024).default(1).describe('How many physical cores each run has to itself'),
  clock: choice('cpu', 'wall').default('cpu').describe('wall counts elapsed time towards the limit, and not CPU time'),
  killAfter: decimal('seconds', 0.1, 3600).default(1).describe('Seconds from SIGTERM to SIGKILL'),
  wallLimit: decimal('seconds', 0.1, 10_000_000).optional().describe('Elapsed seconds after which a run is stopped'),
  memoryLimit: size(16 * MiB, 4096 * GiB)
    .default(4 * GiB)
    .describe('For each run, such as 4GiB'),
  outputLimit: size(KiB, 256 * MiB)
    .default(64 * MiB)
    .describe('The largest solution file'),
  scratchLimit: size(MiB, 4096 * GiB)
    .optional()
    .describe('The room for a run to write files in'),
  logLimit: size(KiB, 64 * MiB)
    .default(MiB)
    .describe('How much of each output stream is kept'),
  taskLimit: whole(1, 30_000).default(256).describe('The most threads and processes of a run'),
  seeds: seeds.default(10).describe('A count, drawn once and then stored, or a list'),
  lateSolutions: choice('count', 'ignore')
    .default('count')
    .describe('Whether a solution saved after the time limit counts'),
  ranking: rankingSchema.default('by-case').describe('by-case or pooled for an average rank; or points; or a formula'),
  deadline: parsed(A_TIME, inUtc)
    .optional()
    .describe('The last moment for entries, with its time zone. Until then reports keep the secrets'),
  bestKnown: text.optional().describe('A CSV file of the best costs known'),
  problem: problemSchema.optional().describe('For a problem other than XHSTT'),
  reference: text.optional().describe('The calibration file of the reference machine'),
  database: text.default('results.db').describe('Where the results are stored'),
  sandbox: choice('bubblewrap', 'none').default('bubblewrap').describe('none runs the solvers unconfined'),
  cgroup: choice('auto', 'none').default('auto').describe('none holds the limits through /proc alone'),
  round2Only: flag.default(false).describe('Refuses instances with constraints that ITC2011 left out of Round 2'),
  instances: instanceFiles.optional(),
  sets: z
    .record(z.string(), setSchema, { error: 'must map names to sets, as in "final: {instances: [hidden/*.xml]}"' })
    .optional()
    .describe('Named sets of instances, beside "instances" or in its place'),
  solvers: z.array(solverSchema, { error: 'must be a list' }).default([]).describe('The solvers or teams'),
  slurm: slurmSchema.prefault({}).describe('For "itc run --slurm"'),
});

export type Settings = z.output<typeof competitionSchema>;
export type SolverSettings = z.output<typeof solverSchema>;
/** The keys that say how to build and start a program. */
export type ProgramKeys = z.output<typeof solverFileSchema>;
export type SlurmSettings = z.output<typeof slurmSchema>;
