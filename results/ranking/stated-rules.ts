/** The rules as our own CSV and a published site state them. Either may come from a stranger. */
import * as z from 'zod';
import { MOST_DECIMALS, TIES, TOTALS, type Ranking, type Rules } from '../rules.js';
import { formulaFault } from './expression.js';
import { LARGEST_MARK } from './formula.js';
import { tableFault } from './points.js';

const table = z.array(z.number()).refine((points) => tableFault(points) === undefined);

export const statedRanking: z.ZodType<Ranking> = z.union([
  z.enum(['by-case', 'pooled']),
  z.strictObject({ rule: z.literal('points'), points: z.union([z.tuple([]), table]), ties: z.enum(TIES) }),
  z
    .strictObject({
      rule: z.literal('formula'),
      formula: z.string().refine((text) => formulaFault(text) === undefined),
      failure: z.number().min(-LARGEST_MARK).max(LARGEST_MARK),
      total: z.enum(TOTALS),
      better: z.enum(['higher', 'lower']),
    })
    .refine(({ total, failure }) => total !== 'geometric-mean' || failure >= 0),
]);

const set = z.strictObject({
  name: z.string(),
  instances: z.array(z.string()),
  points: table.nullable(),
  release: z.string().nullable(),
  ranked: z.boolean(),
});

/** A site that was narrowed to one set would pass for the whole, so `onlySet` is refused. */
export const statedRules: z.ZodType<Rules> = z.strictObject({
  ranking: statedRanking,
  infeasible: z.enum(['rank', 'fail']),
  lateSolutions: z.enum(['count', 'ignore']),
  deadline: z.string().nullable(),
  maximize: z.boolean().optional(),
  decimals: z.int().min(0).max(MOST_DECIMALS).optional(),
  sets: z.array(set).optional(),
});
