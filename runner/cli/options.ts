/** Options that several commands share, and checks for what yargs lets through: NaN, and repeated flags. */
import { InputError, quote } from '../../support/errors.js';

export const competitionFile = {
  type: 'string',
  default: 'competition.yaml',
  describe: 'The competition file, or its folder',
  coerce: (value: string | string[]): string => once('The competition file', value),
} as const;

function once<Value>(flag: string, value: Value | Value[]): Value {
  if (Array.isArray(value)) throw new InputError(`${flag} was given more than once. Give it once.`);
  return value;
}

export interface OptionOf<Value> {
  readonly type: 'string';
  readonly describe: string;
  readonly requiresArg: true;
  readonly coerce: (value: string | string[]) => Value;
}

export function textOption(flag: string, describe: string): OptionOf<string> {
  return { type: 'string', describe, requiresArg: true, coerce: (value) => once(flag, value) };
}

/** A flag that may be repeated, one value each time. */
export function listOption(describe: string): OptionOf<string[]> {
  return { type: 'string', describe, requiresArg: true, coerce: (value) => [value].flat() };
}

function wholeNumber(name: string, text: string, least: number): number {
  if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InputError(`${name} must be a whole number of at least ${least}, not ${quote(text)}.`);
}

export function wholeNumberOption(flag: string, describe: string, least = 1): OptionOf<number> {
  return { ...textOption(flag, describe), coerce: (value) => wholeNumber(flag, String(once(flag, value)), least) };
}

export function choiceOption<const Choice extends string>(
  flag: string,
  describe: string,
  choices: readonly [Choice, ...Choice[]],
): OptionOf<Choice> & { readonly choices: readonly Choice[]; readonly default: Choice } {
  return { ...optionalChoice(flag, describe, choices), default: choices[0] };
}

export function optionalChoice<const Choice extends string>(
  flag: string,
  describe: string,
  choices: readonly Choice[],
): OptionOf<Choice> & { readonly choices: readonly Choice[] } {
  return { ...textOption(flag, describe), choices, coerce: (value) => once(flag, value) as Choice };
}

export const formatOption = choiceOption('--format', 'Output format', ['table', 'json', 'csv']);

export const archiveFiles = {
  type: 'string',
  array: true,
  demandOption: true,
  describe: 'Instances and solutions, together or apart: .xml, .gz or .zip',
} as const;
