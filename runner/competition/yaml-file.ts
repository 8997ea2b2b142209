/** Reads a YAML file against a schema, and can point at any setting in it. */
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
import type * as z from 'zod';
import { describeError, didYouMean, InputError, InputErrors, quote, type Place } from '../../support/errors.js';
import { absentValues, type AbsentValue } from './absent-values.js';

export type SettingPath = readonly PropertyKey[];

export class SettingError extends InputError {
  constructor(
    problem: string,
    place: Place,
    readonly setting: SettingPath,
  ) {
    super(problem, place);
  }
}

export interface YamlText {
  /** For messages. */
  readonly file: string;
  readonly text: string;
  /** Otherwise it was written from an object, and a mistake is placed by its path. */
  readonly hasLines: boolean;
}

export interface YamlFile<Content> {
  /** Without the settings that are mistaken, so that the rest can still be checked. */
  readonly content: Content;
  readonly mistakes: readonly SettingError[];
  readonly document: Document;
  /** The values as text, without the settings that count as not given. */
  readonly written: unknown;
  /** The settings that hold a word for no value. */
  readonly absent: readonly AbsentValue[];
  /** An error at a setting, or at the nearest one above it that is written. */
  readonly fault: (path: SettingPath, problem: string) => SettingError;
}

function offsetOf(document: Document, path: SettingPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
    node = isSeq(node) ? node.items[step as number] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

const stepInCode = (step: PropertyKey): string => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`);

function settingName(path: SettingPath): string {
  const key = path.findLast((step) => typeof step === 'string');
  if (key === undefined) return 'The file';
  return typeof path.at(-1) === 'number' ? `This item of ${quote(key)}` : quote(key);
}

/** The keys that may stand in the section at a path. */
type KnownKeys = (path: SettingPath) => string[];

function describeIssue(issue: z.core.$ZodIssue, knownKeys: KnownKeys): [SettingPath, string][] {
  if (issue.code !== 'unrecognized_keys') {
    const absent = issue.code === 'invalid_type' && issue.input === undefined;
    return [[issue.path, `${settingName(issue.path)} ${absent ? 'is missing. Add it' : issue.message}.`]];
  }
  const known = knownKeys(issue.path);
  function problemOf(key: string): string {
    if (known.includes(key)) return `The key ${quote(key)} does not go with the others here. Remove it.`;
    return `Unknown key ${quote(key)}.${didYouMean(key, known) || ` The keys here are: ${known.join(', ')}.`}`;
  }
  return issue.keys.map((key) => [[...issue.path, key], problemOf(key)]);
}

/** The innermost key on the path that is written. */
function writtenKey(section: unknown, [step, ...rest]: SettingPath): { section: object; key: string } | undefined {
  if (step === undefined || typeof section !== 'object' || section === null || !Object.hasOwn(section, step))
    return undefined;
  const inner = (section as Record<PropertyKey, unknown>)[step];
  return writtenKey(inner, rest) ?? (typeof step === 'string' ? { section, key: step } : undefined);
}

/** In the order of their lines. What seems missing from a section, such as a solver, may be a mistake within it. */
export function allMistakes(mistakes: readonly InputError[]): InputErrors {
  const settings = mistakes.filter((mistake) => mistake instanceof SettingError).map(({ setting }) => setting);
  const isExplained = ({ setting }: SettingError): boolean =>
    settings.some((other) => other.length > setting.length && setting.every((step, at) => step === other[at]));
  const lineOf = (mistake: InputError): number =>
    mistake instanceof SettingError ? (mistake.place!.line ?? 0) : 2 ** 30;
  const columnOf = ({ place }: InputError): number => place?.column ?? 0;
  const distinct = new Map(mistakes.map((mistake) => [mistake.message, mistake]));
  return new InputErrors(
    [...distinct.values()]
      .filter((mistake) => !(mistake instanceof SettingError && isExplained(mistake)))
      .sort((a, b) => lineOf(a) - lineOf(b) || columnOf(a) - columnOf(b)),
  );
}

export function readYamlFile<Content>(
  { file, text, hasLines }: YamlText,
  schema: z.ZodType<Content>,
  knownKeys: KnownKeys,
  isLeftOut: (value: AbsentValue) => boolean,
): YamlFile<Content> {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    schema: 'failsafe',
    merge: true,
    lineCounter,
    prettyErrors: false,
    logLevel: 'error',
  });
  function placeAt(offset: number): Place {
    const { line, col: column } = lineCounter.linePos(offset);
    return { file, line, column };
  }
  const placeOf = (path: SettingPath): Place =>
    hasLines ? placeAt(offsetOf(document, path)) : { file: file + path.map(stepInCode).join('') };
  const fault = (path: SettingPath, problem: string): SettingError => new SettingError(problem, placeOf(path), path);

  // Text copied from a web page has these in place of the spaces that give YAML its structure.
  const noBreak = /(?<=^[ -]*|^[ -]*\w+:)\u00a0/m.exec(text);
  if (noBreak) throw new InputError('There is a no-break space here. Type an ordinary space.', placeAt(noBreak.index));
  const fence = /^```/m.exec(text);
  if (fence) throw new InputError('This line is Markdown, not YAML. Remove it.', placeAt(fence.index));
  const [syntax] = document.errors;
  if (syntax) {
    const [offset] = syntax.pos;
    const advice = /^\{\w+\}/.test(text.slice(offset)) ? 'Put a value with braces in quotes.' : 'Correct it.';
    throw new InputError(`This is not valid YAML: ${syntax.message}. ${advice}`, placeAt(offset));
  }
  let given: unknown;
  try {
    given = document.toJS();
  } catch (error) {
    throw fault([], `This is not valid YAML: ${describeError(error)}. Put a value that starts with "*" in quotes.`);
  }
  const absent = absentValues(text, given);
  for (const { remove } of absent.filter(isLeftOut)) remove();
  const mistakes: SettingError[] = [];
  for (let first = true; ; first = false) {
    const { data: content, error } = schema.safeParse(given, { reportInput: true });
    if (!error) return { content, document, written: given, absent, fault, mistakes };
    const found = error.issues.flatMap((issue) => describeIssue(issue, knownKeys));
    if (first) mistakes.push(...found.map(([path, problem]) => fault(path, problem)));
    const keys = found.map(([path]) => writtenKey(given, path)).filter((key) => key !== undefined);
    if (keys.length === 0) throw allMistakes(mistakes);
    for (const { section, key } of keys) Reflect.deleteProperty(section, key);
  }
}
