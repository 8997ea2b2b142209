/** The setting `ranking`, in a competition file or on its own. */
import * as z from 'zod';
import { formulaFault } from '../../results/ranking/expression.js';
import { LARGEST_MARK } from '../../results/ranking/formula.js';
import { tableFault } from '../../results/ranking/points.js';
import { TIES, TOTALS, type FormulaRanking, type PointsRanking, type Ranking } from '../../results/rules.js';
import { quote } from '../../support/errors.js';
import { choice, oneOf, section, signed, text } from './setting-values.js';
import { allMistakes, readYamlFile, type YamlText } from './yaml-file.js';

export const pointsTable = z
  .array(signed(Number.MAX_SAFE_INTEGER), { error: 'must be a list, such as [10, 7, 5]' })
  .superRefine((points, context) => {
    const fault = tableFault(points);
    if (fault) context.addIssue(fault);
  });

const pointsSection = section({
  rule: choice('points'),
  points: pointsTable.optional().describe('For first place, second place and so on'),
  ties: choice(...TIES)
    .default('share')
    .describe('What equal results get'),
});

const formulaSection = section({
  rule: choice('formula'),
  formula: text
    .superRefine((given, context) => {
      const fault = formulaFault(given);
      if (fault) context.addIssue(fault);
    })
    .describe('What a feasible result scores, from cost, best and worst'),
  failure: signed(LARGEST_MARK).optional().describe('What any other result scores; by default 0'),
  total: choice(...TOTALS)
    .default('mean')
    .describe("How a solver's scores are combined"),
  better: choice('higher', 'lower').default('higher').describe('Which total wins'),
});

const points = pointsSection.transform(({ rule, points = [], ties }): PointsRanking => ({ rule, points, ties }));

const formula = formulaSection.transform(({ rule, formula, failure, total, better }, context): FormulaRanking => {
  if (failure === undefined && better === 'lower')
    context.addIssue('needs "failure" with "better: lower", or a solver that fails would score 0 and win');
  if (total === 'geometric-mean' && (failure ?? 0) < 0)
    context.addIssue({ code: 'custom', path: ['failure'], message: 'cannot be below 0 in a geometric mean' });
  return { rule, formula: formula.trim(), failure: failure ?? 0, total, better };
});

const named = choice('by-case', 'pooled');
const namedSection = section({ rule: named });
const inSection = namedSection.transform(({ rule }) => rule);

const ruleIn = (given: unknown): unknown => (given as { rule?: unknown } | null)?.rule;

const unknownRule = z.unknown().transform((given, context): never => {
  const forms = '{rule: points, points: [10, 7, 5]} or {rule: formula, formula: "best / cost"}';
  const rule = ruleIn(given);
  if (typeof rule === 'string') {
    const message = `must be by-case, pooled, points or formula, not ${quote(rule)}`;
    context.addIssue({ code: 'custom', path: ['rule'], message });
  } else {
    context.addIssue(`must be by-case, pooled, ${forms}${typeof given === 'string' ? `, not ${quote(given)}` : ''}`);
  }
  return z.NEVER;
});

function formOf(given: unknown): z.ZodType<Ranking> {
  if (typeof given === 'string') return named.safeParse(given).success ? named : unknownRule;
  const rule = String(ruleIn(given));
  const forms = new Map<string, z.ZodType<Ranking>>(
    Object.entries({ points, formula, 'by-case': inSection, pooled: inSection }),
  );
  return forms.get(rule.trim().toLowerCase()) ?? unknownRule;
}

export const rankingSchema: z.ZodType<Ranking> = oneOf([named, points, formula, inSection], formOf);

/** For the message about an unknown key. */
export const RANKING_KEYS = [...new Set([pointsSection, formulaSection].flatMap(({ shape }) => Object.keys(shape)))];

/** A text that holds the setting's value, alone or after its key. */
export function readRanking(origin: YamlText): Ranking {
  const withKey = section({ ranking: rankingSchema }).transform(({ ranking }) => ranking);
  const hasKey = (given: unknown): boolean => typeof given === 'object' && given !== null && 'ranking' in given;
  const schema = oneOf([rankingSchema], (given) => (hasKey(given) ? withKey : rankingSchema));
  const keysAt = (path: readonly PropertyKey[]): string[] =>
    path.length === 0 && /^ranking:/m.test(origin.text) ? ['ranking'] : RANKING_KEYS;
  const { content, mistakes } = readYamlFile(origin, schema, keysAt, () => false);
  if (mistakes.length > 0) throw allMistakes(mistakes);
  return content;
}
