/** The words that tables have in place of a cost. */
import { readings } from './numbers.js';

const USUAL = /^(#?n\/?a|nan|null|none|[-+−]?(inf|infinity|∞)|[-–—−]+|fail(ed|ure)?)$/i;

export const isUsualFailure = (text: string): boolean => USUAL.test(text);

/** `given` are the user's own, such as "timeout". A number among them is matched however it is written. */
export function failureTest(given: readonly string[] = []): (text: string, value: () => number | undefined) => boolean {
  const words = new Set(given.map((word) => word.trim().toLowerCase()));
  const numbers = new Set(given.map(Number).filter((number, at) => given[at]!.trim() !== '' && !Number.isNaN(number)));
  return (text, value) =>
    isUsualFailure(text) ||
    words.has(text.toLowerCase()) ||
    (numbers.size > 0 && readings(text).length > 0 && numbers.has(value()!));
}

/** Whether a cell could be a result, and so is unlikely to be a heading. */
export const isCost = (text: string): boolean => text === '' || isUsualFailure(text) || readings(text).length > 0;
