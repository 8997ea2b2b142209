/** A formula's text as a function. It is parsed into a tree of the operations below, and never run as code. */
import jsep from 'jsep';
import { describeError, didYouMean, quote } from '../../support/errors.js';

const VARIABLES = ['cost', 'best', 'worst'] as const;
const LONGEST_FORMULA = 1000;

export type Variable = (typeof VARIABLES)[number];
export type Values = Readonly<Record<Variable, number>>;

type Evaluate = (values: Values) => number;

export interface Expression {
  readonly evaluate: Evaluate;
  readonly uses: ReadonlySet<Variable>;
}

/** A comparison gives 1 or 0. What is not a number stays so, and is not passed off as a false comparison. */
const comparing =
  (holds: (a: number, b: number) => boolean) =>
  (a: number, b: number): number =>
    Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds(a, b));

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['<', comparing((a, b) => a < b)],
  ['<=', comparing((a, b) => a <= b)],
  ['>', comparing((a, b) => a > b)],
  ['>=', comparing((a, b) => a >= b)],
  ['==', comparing((a, b) => a === b)],
  ['!=', comparing((a, b) => a !== b)],
]);

interface KnownFunction {
  readonly apply: (...values: number[]) => number;
  readonly least: number;
  readonly most: number;
  readonly takes: string;
}

const FUNCTIONS = new Map<string, KnownFunction>([
  ['min', { apply: Math.min, least: 2, most: Infinity, takes: 'two or more values' }],
  ['max', { apply: Math.max, least: 2, most: Infinity, takes: 'two or more values' }],
  ['log', { apply: Math.log, least: 1, most: 1, takes: 'one value' }],
]);

const ALLOWED = `It may hold numbers, ${VARIABLES.join(', ')}, ${[...OPERATORS.keys()].join(' ')} ? :, min, max and log`;

function compileCall({ callee, arguments: given }: jsep.CallExpression, uses: Set<Variable>): Evaluate {
  const name = callee.type === 'Identifier' ? (callee as jsep.Identifier).name : '';
  const known = FUNCTIONS.get(name);
  if (!known) throw new SyntaxError(`${name ? `there is no function ${quote(name)}` : 'a "*" is missing'}. ${ALLOWED}`);
  if (given.length < known.least || given.length > known.most) throw new SyntaxError(`${name} takes ${known.takes}`);
  const parts = given.map((part) => compile(part, uses));
  return (values) => known.apply(...parts.map((part) => part(values)));
}

function compileVariable({ name }: jsep.Identifier, uses: Set<Variable>): Evaluate {
  const variable = VARIABLES.find((known) => known === name);
  if (!variable) throw new SyntaxError(`${quote(name)} is unknown.${didYouMean(name, VARIABLES)} ${ALLOWED}`);
  uses.add(variable);
  return (values) => values[variable];
}

function isComparison(tree: jsep.Expression): boolean {
  return tree.type === 'BinaryExpression' && /[<>=]/.test((tree as jsep.BinaryExpression).operator);
}

function compile(tree: jsep.Expression, uses: Set<Variable>): Evaluate {
  const node = tree as jsep.CoreExpression;
  if (node.type === 'Identifier') return compileVariable(node, uses);
  if (node.type === 'CallExpression') return compileCall(node, uses);
  if (node.type === 'Literal' && typeof node.value === 'number') return () => node.value as number;
  if (node.type === 'UnaryExpression' && ['+', '-'].includes(node.operator)) {
    const [operand, sign] = [compile(node.argument, uses), node.operator === '-' ? -1 : 1];
    return (values) => sign * operand(values);
  }
  if (node.type === 'BinaryExpression' && OPERATORS.has(node.operator)) {
    if (isComparison(node) && isComparison(node.left))
      throw new SyntaxError('comparisons cannot be chained. Multiply them, as in "(0 < cost) * (cost < 7)"');
    const [operate, left, right] = [OPERATORS.get(node.operator)!, compile(node.left, uses), compile(node.right, uses)];
    return (values) => operate(left(values), right(values));
  }
  if (node.type === 'ConditionalExpression') {
    const [test, yes, no] = [node.test, node.consequent, node.alternate].map((part) => compile(part, uses));
    return (values) => {
      const condition = test!(values);
      return Number.isNaN(condition) ? NaN : (condition === 0 ? no! : yes!)(values);
    };
  }
  const what =
    'operator' in node ? `there is no ${quote(node.operator as string)}` : 'it is not one expression of numbers';
  throw new SyntaxError(`${what}. ${ALLOWED}`);
}

/** For a text in which `formulaFault` finds nothing. */
export function parseFormula(text: string): Expression {
  const uses = new Set<Variable>();
  return { evaluate: compile(jsep(text), uses), uses };
}

/** Why the text cannot serve as a formula, as the end of a sentence. */
export function formulaFault(text: string): string | undefined {
  if (text.length > LONGEST_FORMULA) return `cannot be longer than ${LONGEST_FORMULA} characters`;
  try {
    parseFormula(text);
    return undefined;
  } catch (error) {
    return `cannot be read: ${describeError(error)}`;
  }
}
