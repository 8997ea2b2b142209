/** From what a validator printed to a verdict. */
import type { Verdict } from '../../../results/record.js';
import { REJECTED } from '../../../results/silent-validator.js';
import { quote } from '../../../support/errors.js';
import type { Patterns } from './patterns.js';

/** What the objective's pattern matched, and the number in it. */
export interface CostText {
  readonly text: string;
  readonly number: string;
  readonly numberAt: number;
  /** What stands before the match on its line. */
  readonly lineBefore: string;
}

export interface Reading {
  readonly verdict: Verdict;
  /** The text that each pattern matched. */
  readonly matched: readonly string[];
  /** Only for a valid verdict. */
  readonly cost?: CostText;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const LAST = { lines: 5, characters: 600 };

/** An invalid verdict, with the validator's last lines. */
export function rejection(cause: string, printed: string): Verdict {
  const lines = printed.trimEnd().slice(-LAST.characters).split('\n').slice(-LAST.lines).join('\n');
  return { solution: 'invalid', reason: lines ? `${cause} Its last lines:\n${lines}` : `${cause} It printed nothing.` };
}

function matches(pattern: string | undefined, printed: string): RegExpExecArray[] {
  return pattern === undefined ? [] : [...printed.matchAll(new RegExp(pattern, 'gmd'))];
}

/** The first group that took part, so that a pattern may have alternatives. */
function captured(match: RegExpExecArray): { text: string; start: number; end: number } {
  const group = match.findIndex((text, at) => at > 0 && text !== undefined);
  const [start, end] = match.indices![group] ?? [match.index, match.index];
  return { text: match[group]?.trim() ?? '', start, end };
}

/** The value that all the matches agree on, or why there is none. */
function valueOf(name: string, found: readonly RegExpExecArray[], printed: string): number | { fault: string } {
  const values = new Set<number>();
  for (const { text, start, end } of found.map(captured)) {
    if (!NUMBER.test(text) || !Number.isFinite(Number(text)))
      return { fault: `The "${name}" pattern found ${quote(text)}, which is not a number.` };
    // A pattern for whole numbers must not turn 12.7 into 12, or -5 into 5.
    const cut =
      /^(\.?\d|e[+-]?\d|,\d{3}\b)/i.test(printed.slice(end, end + 5)) ||
      /(\d\.?|(^|[\s=:(])-)$/.test(printed.slice(Math.max(0, start - 2), start));
    if (cut) return { fault: `The "${name}" pattern took only ${quote(text)} of a longer number.` };
    values.add(Number(text) + 0);
  }
  if (values.size <= 1) return [...values][0] ?? 0;
  // One of them may be the solver's own text, echoed: neither is believed.
  return { fault: `The validator printed more than one ${name}: ${[...values].slice(0, 3).join(' and ')}.` };
}

function lineAt(printed: string, { index, 0: text }: RegExpExecArray): string {
  const end = printed.indexOf('\n', index + Math.max(0, text.length - 1));
  return printed.slice(printed.lastIndexOf('\n', index) + 1, end < 0 ? undefined : end);
}

export function readVerdict(patterns: Patterns, printed: string): Reading {
  const [objectives, infeasibilities, complaints] = [
    matches(patterns.objective, printed),
    matches(patterns.infeasibility, printed),
    matches(patterns.invalid, printed),
  ];
  const matched = [...new Set([...complaints, ...infeasibilities, ...objectives].map(([text]) => text))].slice(0, 10);
  const invalid = (cause: string): Reading => ({ verdict: rejection(cause, printed), matched });
  if (complaints[0]) return invalid(`${REJECTED}: ${quote(lineAt(printed, complaints[0]))}.`);
  if (!objectives[0]) return invalid('The validator printed no cost.');
  const infeasibility = valueOf('infeasibility', infeasibilities, printed);
  if (typeof infeasibility !== 'number') return invalid(infeasibility.fault);
  if (infeasibility < 0) return invalid(`The validator printed a negative infeasibility, ${infeasibility}.`);
  const objective = valueOf('objective', objectives, printed);
  if (typeof objective !== 'number') return invalid(objective.fault);
  const { text: number, start } = captured(objectives[0]);
  const { 0: text, index } = objectives[0];
  const lineBefore = printed.slice(printed.slice(0, index).lastIndexOf('\n') + 1, index);
  const cost = { text, number, numberAt: printed.indexOf(number, start) - index, lineBefore };
  return { verdict: { solution: 'valid', infeasibility, objective }, matched, cost };
}

export function objectivesIn({ objective }: Patterns, printed: string): string[] {
  return matches(objective, printed).map((match) => captured(match).text);
}
