/** Site data 1, as release 0.2 wrote it: one file, with every entry in it. */
import * as z from 'zod';
import * as shape from '../../../results/published/shapes.js';

const { amount, hash } = shape;

const savedAt = { savedAtSeconds: z.number().nullable() };

const run = z.strictObject({
  ...{ id: amount, solver: z.string(), instance: z.string(), seed: amount, hasSaves: z.boolean() },
  ...{ solution: z.enum(['valid', 'invalid', 'missing']), reason: z.string().nullable() },
  ...{ infeasibility: z.number().nullable(), objective: z.number().nullable() },
  ...{ ...shape.versionFields, ...shape.measuredFields, ...shape.machineFields },
  timely: z
    .discriminatedUnion('solution', [
      shape.valid.extend(savedAt),
      shape.invalid.extend(savedAt),
      shape.missing.extend(savedAt),
    ])
    .nullable(),
});

const save = z.strictObject({ cpuSeconds: z.number(), ...shape.costFields, thinnedAtSeconds: z.number().optional() });

const cases = z.array(
  z.strictObject({
    ...{ instance: z.string(), seed: z.string() },
    results: z.array(z.union([z.enum(['failed', 'excluded']), z.looseObject(shape.costFields)])),
  }),
);

const common = {
  formatVersion: z.literal(1),
  reportOptions: z.strictObject(shape.optionFields),
  ...shape.boardFields,
  rules: z.strictObject({
    ranking: z.enum(['by-case', 'pooled']),
    ...{
      infeasible: z.enum(['rank', 'fail']),
      lateSolutions: z.enum(['count', 'ignore']),
      deadline: z.string().nullable(),
    },
  }),
  standings: z.array(shape.standing.omit({ score: true, sets: true })),
  settings: shape.settings,
};

const plainEntry = z.strictObject({ ...shape.entryKey, verdict: shape.verdict });

export const RELEASED_SITES = {
  competition: z.strictObject({
    ...common,
    evidence: z.string(),
    archiveHash: hash.optional(),
    timeLimit: z.number().optional(),
    history: shape.history,
    provenance: z.strictObject(shape.provenanceFields),
    entries: z.array(
      plainEntry.extend({ output: hash.optional(), run: run.optional(), saves: z.array(save).optional() }),
    ),
  }),
  archives: z.strictObject({ ...common, evidence: z.string(), archiveHash: hash, entries: z.array(plainEntry) }),
  table: z.strictObject({
    ...common,
    evidence: z.literal('none'),
    table: z.strictObject({ cases, casesWithoutExclusions: cases }),
    entries: z.array(plainEntry),
  }),
};

export type ReleasedOf<Source extends keyof typeof RELEASED_SITES> = z.infer<(typeof RELEASED_SITES)[Source]>;
export type Released = ReleasedOf<keyof typeof RELEASED_SITES>;
export type ReleasedEntry = ReleasedOf<'competition'>['entries'][number];
