/** Site data 2: a union by the source of the results. These types are apart from those in memory. */
import * as z from 'zod';
import { PUBLISHED_FORMAT } from './format.js';
import * as shape from './shapes.js';

const { amount, facts, hash, texts, time } = shape;

const common = {
  formatVersion: z.literal(PUBLISHED_FORMAT),
  reportOptions: z.strictObject({
    ...shape.optionFields,
    rounds: z.array(z.string().regex(/^round-[\d-]+$/)).optional(),
  }),
  ...shape.boardFields,
  standings: z.array(shape.standing),
  entryFiles: z.array(z.strictObject({ path: z.string(), entries: amount })),
};

const archives = z.array(z.strictObject({ path: z.string(), bytes: amount, sha256: hash }));

const setAside = z.array(
  z.strictObject({ solver: z.string(), instance: z.string(), why: z.enum(['withdrawn', 'late']) }),
);

const program = { solver: z.string().nullable(), hash, organizersKeys: texts };

const competition = z.strictObject({
  source: z.literal('competition'),
  ...{ ...common, archives, setAside, settings: shape.settings, history: shape.history, remarks: texts },
  machines: z.array(z.strictObject(shape.machineFields)),
  provenance: z.strictObject({
    ...shape.provenanceFields,
    undrawnSeeds: amount,
    logLimit: amount.nullable(),
    programs: z.array(
      z.union([z.strictObject({ ...program, keys: facts }), z.strictObject({ ...program, statedKeys: facts })]),
    ),
  }),
});

const withheld = z.strictObject({
  source: z.literal('withheld'),
  ...{ ...common, setAside },
  withheld: z.strictObject({
    problem: z.enum(['xhstt', 'validator']),
    entrants: shape.entrants,
    seeds: amount.max(10_000),
    secretInstances: amount,
    progress: z.strictObject({ finished: amount, planned: amount }).nullable(),
    limits: facts.nullable(),
    events: z.array(z.strictObject({ at: time.nullable(), event: z.string() })),
    seals: z.array(shape.seal),
    overall: z.array(z.strictObject({ place: amount, solver: z.string(), score: shape.score })).nullable(),
  }),
});

export const publishedHead = z.discriminatedUnion('source', [
  competition,
  withheld,
  z.strictObject({ source: z.literal('archives'), ...common, archives }),
  z.strictObject({
    source: z.literal('table'),
    ...common,
    cases: z.array(z.strictObject({ instance: z.string(), seed: z.string() })),
  }),
]);

/** `rejected` is the hash of an invalid output, where that is published. */
const withOutput = z.discriminatedUnion('solution', [
  shape.valid.extend({ output: hash }),
  shape.invalid.extend({ rejected: hash.nullable() }),
  shape.missing,
]);

const run = z.strictObject({
  ...shape.versionFields,
  /** Its place in `machines`. */
  machine: amount,
  measured: z.strictObject({
    ...shape.measuredFields,
    passedOver: z.strictObject({ cpuSeconds: z.number(), reason: z.string() }).nullable(),
  }),
  /** A late run has two verdicts. This is the one that does not count. */
  uncounted: z
    .strictObject({ is: z.enum(['last', 'timely']), verdict: shape.verdict, savedAtSeconds: z.number().nullable() })
    .nullable(),
});

const receipt = z.strictObject({ receivedAt: time, order: amount }).optional();
const saves = z.array(z.tuple([z.number(), z.number(), z.number(), z.number().optional()]));

export const PUBLISHED_ENTRIES = {
  competition: z.strictObject({
    ...{ ...shape.entryKey, verdict: withOutput, receipt },
    ...{ run: run.optional(), saves: saves.optional(), logs: hash.optional() },
  }),
  withheld: z.strictObject({
    ...{ ...shape.entryKey, receipt },
    verdict: z.discriminatedUnion('solution', [shape.valid, shape.invalid.omit({ reason: true }), shape.missing]),
  }),
  archives: z.strictObject({ ...shape.entryKey, verdict: withOutput }),
  table: z.strictObject({ ...shape.entryKey, verdict: shape.verdict }),
};

export type PublishedHead = z.infer<typeof publishedHead>;
export type Source = PublishedHead['source'];
export type HeadOf<From extends Source> = Extract<PublishedHead, { source: From }>;
export type PublishedEntry<From extends Source = Source> = z.infer<(typeof PUBLISHED_ENTRIES)[From]>;
export type PublishedRun = z.infer<typeof run>;
export type Machine = HeadOf<'competition'>['machines'][number];
export type ArchiveFile = z.infer<typeof archives>[number];
