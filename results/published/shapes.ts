/** The shapes that every format of site data has. Each is strict: a site holds nothing that is not accounted for. */
import * as z from 'zod';
import { statedRules } from '../ranking/stated-rules.js';

export const hash = z.string().regex(/^[\da-f]{64}$/);
export const texts = z.array(z.string());
export const facts = z.record(z.string(), z.string());
export const amount = z.int().min(0);
export const time = z.iso.datetime();
export const costFields = { infeasibility: z.number(), objective: z.number() };
export const cost = z.strictObject(costFields);
export const fileName = z.string().regex(/^(?!\.\.?$)[^/\0]+$/);
export const entryKey = { solver: z.string(), instance: z.string(), seed: z.string(), excluded: z.boolean() };

export const valid = z.strictObject({ solution: z.literal('valid'), ...costFields });
export const invalid = z.strictObject({ solution: z.literal('invalid'), reason: z.string() });
export const missing = z.strictObject({ solution: z.literal('missing') });
export const verdict = z.discriminatedUnion('solution', [valid, invalid, missing]);

export const seal = z.strictObject({
  formatVersion: z.int(),
  sealedAt: time,
  commitments: z.partialRecord(z.enum(['instances', 'seeds', 'limits', 'rules', 'submissions']), hash),
});

export const entrants = z.array(z.strictObject({ name: z.string(), contributed: texts, ranked: z.boolean() }));

export const provenanceFields = {
  entrants,
  seeds: z.array(amount),
  limits: z.record(hash, facts),
  validator: z.strictObject({ hash: hash.nullable(), patterns: facts }).nullable(),
  seals: z.array(seal.extend({ openings: facts })),
};

export const history = z.array(
  z.strictObject({
    ...{ at: time.nullable(), event: z.string(), solver: z.string().nullable(), reason: z.string().nullable() },
    details: z.record(z.string(), z.unknown()),
  }),
);

export const settings = z.array(z.tuple([z.string(), z.string()]));

export const machineFields = {
  host: z.strictObject({
    ...{ name: z.string(), cpuModel: z.string(), system: z.string(), node: z.string(), harness: z.string() },
    runtimes: facts.optional(),
    calibration: z.strictObject({ cpuSeconds: z.number(), referenceSeconds: z.number() }).nullable(),
  }),
  enforcement: z.strictObject({
    sandbox: z.enum(['bubblewrap', 'none']),
    cpu: z.enum(['cgroup', 'proc', 'core', 'wall-clock']),
    memory: z.enum(['cgroup', 'proc', 'none']),
    tasks: z.enum(['cgroup', 'rlimit', 'proc', 'none']),
    core: z.enum(['locked', 'pinned', 'shared', 'none']),
    cores: amount.optional(),
    clock: z.literal('wall').optional(),
  }),
};

export const versionFields = {
  ...{ instanceHash: hash, submissionHash: hash, limitsHash: hash, validatorHash: hash.nullable() },
  budgetSeconds: z.number(),
};

export const measuredFields = {
  outcome: z.enum(['finished', 'timeout', 'memory', 'output-limit', 'crash']),
  ...{ ending: z.string(), exitCode: z.int().nullable(), signal: z.string().nullable() },
  ...{ cpuSeconds: z.number(), wallSeconds: z.number(), peakMemoryBytes: z.number() },
  ...{ starvedSeconds: z.number(), starved: z.boolean(), busyThreads: z.number() },
  ...{ savedAtSeconds: z.number().nullable(), late: z.boolean().nullable() },
  ...{ abandonedAttempts: amount, rescored: z.boolean(), finishedAt: z.string() },
};

export const score = z.number().nullable();

export const standing = z.strictObject({
  ...{ place: amount, solver: z.string(), averageRank: score, cases: amount, score, prizes: amount.optional() },
  sets: z.array(z.strictObject({ set: z.string().nullable(), score, cases: amount })).optional(),
});

const award = z.strictObject({
  instance: z.string(),
  bestKnown: cost.nullable(),
  winner: z.strictObject({ solver: z.string(), cost, receivedAt: z.string() }).nullable(),
});

export const optionFields = {
  title: z.string().optional(),
  logs: z.boolean().optional(),
  partOf: z.string().optional(),
};

export const boardFields = {
  writtenBy: z.strictObject({ version: z.string(), source: z.string() }),
  name: z.string(),
  round: z.literal([1, 2, 3]),
  rules: statedRules,
  solvers: texts,
  unranked: z.array(z.strictObject({ solver: z.string(), reason: z.string(), disqualified: z.boolean() })),
  instances: texts,
  instanceDetails: z.array(
    z.strictObject({ id: z.string(), hash: z.string(), bestKnown: cost.nullable(), fileName: fileName.optional() }),
  ),
  missingCases: amount,
  caveats: texts,
  awards: z.array(award).optional(),
};
