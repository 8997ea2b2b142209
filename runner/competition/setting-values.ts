/**
 * The kinds of value that a setting can have. Every YAML scalar arrives as text, so that an Id such as 007 stays one.
 * An editor sees numbers and booleans, so each kind also says, as JSON Schema, how it looks there.
 */
import * as z from 'zod';
import { quote } from '../../support/errors.js';
import { formatBytes, parseSize } from '../../support/sizes.js';

export type Look = z.core.JSONSchema.BaseSchema;

/** A refined or described copy of a definition keeps its entry. */
const looks = z.registry<{ readonly look: () => object }>();

/** A look that is made of others is given as a function, since only the build needs it. */
export function looking<Schema extends z.ZodType>(schema: Schema, look: Look | (() => Look)): Schema {
  looks.add<z.ZodType>(schema, { look: typeof look === 'function' ? look : () => look });
  return schema;
}

export function lookOf(definition: z.ZodType): Look {
  const schema = z.toJSONSchema(definition, {
    target: 'draft-07',
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const look = looks.get(zodSchema)?.look();
      if (!look) return;
      // As text, which is how the definition sees it, it would have another type.
      for (const key of ['type', 'items'] as const) delete jsonSchema[key];
      Object.assign(jsonSchema, look);
    },
  });
  return Object.fromEntries(Object.entries(schema).filter(([key]) => key !== '$schema'));
}

export const SCALAR: Look = { oneOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }, { type: 'null' }] };

export const anyText = looking(z.string({ error: 'must be a single value' }), SCALAR).refine(
  (value) => !value.includes('\0'),
  'cannot hold a zero byte',
);
export const text = anyText.refine((value) => value.trim() !== '', 'cannot be empty');

export function parsed<Value>(
  wanted: string,
  parse: (given: string) => Value | undefined,
  look = SCALAR,
): z.ZodType<Value> {
  const schema = z.string({ error: `must be ${wanted}` }).transform((given, context) => {
    const value = parse(given.trim());
    if (value === undefined) context.addIssue(`must be ${wanted}, not ${quote(given)}`);
    return value as Value;
  });
  return looking(schema, look);
}

const within = (value: number, least: number, most: number): number | undefined =>
  value >= least && value <= most ? value : undefined;

/** A number may stand in quotes too. */
const numberLook = (type: 'integer' | 'number', minimum: number, maximum: number, pattern: RegExp): Look => ({
  anyOf: [
    { type, minimum, maximum },
    { type: 'string', pattern: pattern.source },
  ],
});

const WHOLE = /^\d+$/;
const DECIMAL = /^(\d+(?:\.\d+)?)(?: ?s)?$/;

export const whole = (least: number, most: number): z.ZodType<number> =>
  parsed(
    `a whole number from ${least} to ${most}`,
    (given) => (WHOLE.test(given) ? within(Number(given), least, most) : undefined),
    numberLook('integer', least, most, WHOLE),
  );

export const decimal = (what: string, least: number, most: number): z.ZodType<number> =>
  parsed(
    `${what} from ${least} to ${most}`,
    (given) => within(Number(DECIMAL.exec(given)?.[1]), least, most),
    numberLook('number', least, most, DECIMAL),
  );

const SIGNED = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$/;

export const signed = (largest: number): z.ZodType<number> =>
  parsed(
    'a number',
    (given) => (SIGNED.test(given) ? within(Number(given) + 0, -largest, largest) : undefined),
    numberLook('number', -largest, largest, SIGNED),
  );

export const size = (least: number, most: number): z.ZodType<number> =>
  parsed(
    `a size from ${formatBytes(least)} to ${formatBytes(most)}, with its unit`,
    (given) => within(parseSize(given) ?? 0, least, most),
    numberLook('integer', least, most, /^\d+(\.\d+)? ?[kmgtKMGT]?[iI]?[bB]?$/),
  );

export const choice = <const Choice extends string>(...choices: Choice[]): z.ZodType<Choice> =>
  parsed(`one of: ${choices.join(', ')}`, (given) => choices.find((known) => known === given.toLowerCase()), {
    enum: choices.flatMap((known) => (WHOLE.test(known) ? [Number(known), known] : known)),
  });

export const flag = parsed(
  'true or false',
  (given) => (/^(true|yes|on)$/i.test(given) ? true : /^(false|no|off)$/i.test(given) ? false : undefined),
  { anyOf: [{ type: 'boolean' }, { enum: ['true', 'false', 'yes', 'no', 'on', 'off'] }] },
);

/** One item may stand for a list of one, and nothing for an empty list. */
export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  const asList = (given: unknown): unknown =>
    given === '' || given === null ? [] : typeof given === 'string' ? [given] : given;
  const list = z.array(item, { error: 'must be a list' });
  return looking(z.preprocess(asList, list), () => ({ anyOf: [lookOf(list), lookOf(item)] }));
}

export const section = <Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> =>
  z.strictObject(shape, { error: 'must be a set of "key: value" lines' });

/** A setting with several forms. A union would report only that none fits, so `formOf` says which one is meant. */
export function oneOf<const Forms extends readonly z.ZodType[]>(
  forms: Forms,
  formOf: (given: unknown) => z.ZodType<z.output<Forms[number]>>,
): z.ZodType<z.output<Forms[number]>> {
  const schema = z.unknown().transform((given, context) => {
    const { data, error } = formOf(given).safeParse(given, { reportInput: true });
    context.issues.push(...((error?.issues ?? []) as z.core.$ZodRawIssue[]));
    return data!;
  });
  return looking(schema, () => ({ anyOf: forms.map(lookOf) }));
}
