/** YAML's ways to say that there is no value, `null`, `~` and `false`, which would otherwise arrive as text. */
import { parseDocument } from 'yaml';

export const NO_VALUE = /^(null|Null|NULL|~|false|False|FALSE)$/;

export interface AbsentValue {
  readonly path: readonly (string | number)[];
  readonly word: string;
  /** Takes the setting out of the values in which it was found. */
  readonly remove: () => void;
}

type Values = Record<string, unknown>;

const isCollection = (value: unknown): value is Values => typeof value === 'object' && value !== null;

/** No setting lies deeper, and an alias can make the values endless. */
const DEEPEST = 3;

function* find(given: unknown, typed: unknown, above: AbsentValue['path']): Generator<AbsentValue> {
  if (!isCollection(given) || !isCollection(typed) || above.length >= DEEPEST) return;
  for (const [key, word] of Object.entries(given)) {
    const path = [...above, Array.isArray(given) ? Number(key) : key];
    if (typeof word !== 'string') yield* find(word, typed[key], path);
    else if (NO_VALUE.test(word) && typed[key] !== word && !Array.isArray(given))
      yield { path, word, remove: () => void Reflect.deleteProperty(given, key) };
  }
}

/** The keys that hold such a word without quotes. `given` is what `text` holds, with every value as text. */
export function absentValues(text: string, given: unknown): AbsentValue[] {
  if (!/null|~|false/i.test(text)) return [];
  return [...find(given, parseDocument(text, { merge: true, logLevel: 'silent' }).toJS(), [])];
}
