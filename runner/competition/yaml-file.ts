/** Reads a YAML file against a schema, and can point at any setting in it. */
import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, type Document } from 'yaml';
import type { z } from 'zod';
import { describeError, didYouMean, InputError, quote, type Place } from '../../support/errors.js';

export type SettingPath = readonly PropertyKey[];

export interface YamlFile<Content> {
  readonly content: Content;
  readonly document: Document;
  /** An error at a setting, or at the nearest one above it that is written. */
  readonly fault: (path: SettingPath, problem: string) => InputError;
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

function settingName(path: SettingPath): string {
  const key = path.findLast((step) => typeof step === 'string');
  if (key === undefined) return 'The file';
  return typeof path.at(-1) === 'number' ? `This item of ${quote(key)}` : quote(key);
}

/** `knownKeys` gives the keys that may stand in the section at a path. */
export function readYamlFile<Content>(
  file: string,
  text: string,
  schema: z.ZodType<Content>,
  knownKeys: (path: SettingPath) => string[],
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
  const fault = (path: SettingPath, problem: string): InputError =>
    new InputError(problem, placeAt(offsetOf(document, path)));

  // Text copied from a web page has these in place of the spaces that give YAML its structure.
  const noBreak = /(?<=^[ -]*|^[ -]*\w+:)\u00a0/m.exec(text);
  if (noBreak) throw new InputError('There is a no-break space here. Type an ordinary space.', placeAt(noBreak.index));
  const [syntax] = document.errors;
  if (syntax) throw new InputError(`This is not valid YAML: ${syntax.message}. Correct it.`, placeAt(syntax.pos[0]));
  let given: unknown;
  try {
    given = document.toJS();
  } catch (error) {
    throw fault([], `This is not valid YAML: ${describeError(error)}. Put a value that starts with "*" in quotes.`);
  }
  const result = schema.safeParse(given, { reportInput: true });
  if (result.success) return { content: result.data, document, fault };

  const { issues } = result.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]!;
  if (issue.code === 'unrecognized_keys') {
    const [key = ''] = issue.keys;
    const known = knownKeys(issue.path);
    throw fault(
      [...issue.path, key],
      `Unknown key ${quote(key)}.${didYouMean(key, known) || ` The keys here are: ${known.join(', ')}.`}`,
    );
  }
  const absent = issue.code === 'invalid_type' && issue.input === undefined;
  throw fault(issue.path, `${settingName(issue.path)} ${absent ? 'is missing. Add it' : issue.message}.`);
}
