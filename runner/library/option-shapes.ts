/** The kinds of option that operations take, and the options that several share. */
import { existsSync } from 'node:fs';
import * as z from 'zod';
import { MOST_DECIMALS } from '../../results/rules.js';
import type { GivenRanking } from '../given-ranking.js';
import { path } from './guard.js';

export const flag = z.boolean('true or false').optional();
export const text = z.string('text');
export const seconds = z.number('a number of seconds').positive('a number of seconds above 0').optional();
export const counted = z.int('a whole number').min(1, 'at least 1');

export const listOf = <Item>(item: z.ZodType<Item>): z.ZodType<Item[]> => z.array(item, 'a list');
export const paths = z.array(path, 'a list of paths').min(1, 'a list of at least one path');

export const oneOf = <const Choice extends string>(...choices: Choice[]): z.ZodType<Choice | undefined> =>
  z.enum(choices, `one of: ${choices.join(', ')}`).optional();

const oneOrMore = <Item>(item: z.ZodType<Item>, what: string): z.ZodType<Item | Item[] | undefined> =>
  z.union([item, z.array(item)], `${what}, or a list of them`).optional();

export const SELECTION = {
  solver: oneOrMore(text, 'a name'),
  instance: oneOrMore(text, 'an Id'),
  seed: oneOrMore(z.union([z.number(), text]), 'a seed'),
};

export const RUN_SELECTION = { ...SELECTION, replaced: flag };
export const LOCAL = { jobs: counted.optional(), oversubscribe: flag, recalibrate: flag };
export const ADDITIONS = { byInstance: flag, costs: flag, statistics: flag };

/** A value as the setting takes it is checked when it is read. */
const A_RANKING = "one of: by-case, pooled; or the setting's value, or the path of a file that holds it";
const ranking = z.union(
  [z.enum(['by-case', 'pooled']), path.refine(existsSync, { error: A_RANKING, abort: true }), z.looseObject({})],
  A_RANKING,
) as z.ZodType<GivenRanking>;

export const FILES = {
  ...{ ranking: ranking.optional(), bestKnown: path.optional(), wide: flag, maximize: flag },
  ...{ skipColumns: listOf(text).optional(), failure: listOf(text).optional() },
  columns: z.record(text, text, 'an object of headings').optional(),
  decimals: z.int('a whole number').min(0, 'at least 0').max(MOST_DECIMALS, `at most ${MOST_DECIMALS}`).optional(),
};
