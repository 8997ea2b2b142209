/** Checks a program's arguments as the command line checks a person's. Types do not reach plain JavaScript. */
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import * as z from 'zod';
import { didYouMean, InputError, quote, throwAll } from '../../support/errors.js';
import type { Control } from '../caller.js';
import type { CompetitionSource } from '../competition/competition.js';

/** It is made absolute at once, since the program may change its working directory while the operation works. */
export const path = z
  .string('a path')
  .min(1, 'a path')
  .transform((given) => resolve(given));

const A_SOURCE = 'a path, or {settings, folder}';

/** The settings are checked when they are read, as a file's are. */
export const source = z.union(
  [path, z.object({ settings: z.looseObject({}), folder: path })],
  A_SOURCE,
) as z.ZodType<CompetitionSource>;

const CONTROL = {
  signal: z.instanceof(AbortSignal, { error: 'an AbortSignal' }).optional(),
  onEvent: z.custom<Control['onEvent']>((given) => typeof given === 'function', 'a function').optional(),
};

/** A definition for each option. Each one's error says what the option must be. */
export type Shape<Options> = { readonly [Key in keyof Omit<Options, keyof Control>]-?: z.ZodType<Options[Key]> };

const shown = (value: unknown): string =>
  inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 60, breakLength: Infinity });

function mistakesOf(issue: z.core.$ZodIssue, whole: string, known: readonly string[]): InputError[] {
  if (issue.code === 'unrecognized_keys') {
    const hint = (key: string): string => didYouMean(key, known) || ` The options are: ${known.join(', ')}.`;
    return issue.keys.map((key) => new InputError(`Unknown option ${quote(key)}.${hint(key)}`));
  }
  const [key, item] = issue.path;
  const name =
    typeof key === 'string' ? `${item === undefined ? 'The' : 'Each item of the'} option ${quote(key)}` : whole;
  return [new InputError(`${name} must be ${issue.message}, not ${shown(issue.input)}.`)];
}

function checked<Value>(schema: z.ZodType<Value>, given: unknown, whole: string, known: readonly string[] = []): Value {
  const { data, error } = schema.safeParse(given, { reportInput: true });
  throwAll(error?.issues.flatMap((issue) => mistakesOf(issue, whole, known)) ?? []);
  return data!;
}

/** The operation, behind the checks of its two arguments. It rejects, and never throws. */
export function guarded<Operation extends (subject: never, options: never) => Promise<unknown>>(
  operation: Operation,
  subject: z.ZodType<Parameters<Operation>[0]>,
  shape: Shape<NonNullable<Parameters<Operation>[1]>>,
): Operation {
  const definitions = { ...shape, ...CONTROL };
  const options = z.strictObject(definitions, 'an object');
  async function call(first: unknown, second: unknown = {}): Promise<unknown> {
    const given = [
      checked(subject, first, 'The first argument'),
      checked(options, second, 'The second argument', Object.keys(definitions)),
    ];
    return operation(...(given as [never, never]));
  }
  return call as unknown as Operation;
}
