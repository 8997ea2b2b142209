/** Numbers as spreadsheets write them, with a decimal point or comma and perhaps with thousands set apart. */

export type DecimalMark = '.' | ',';

const MARKS: readonly DecimalMark[] = ['.', ','];

function pattern(mark: DecimalMark): RegExp {
  const grouped = `[1-9]\\d{0,2}(?:[${mark === '.' ? ',' : '.'}\\s'’]\\d{3})+`;
  return new RegExp(`^([-+−]?)(${grouped}|\\d*)(?:[${mark}](\\d*))?(e[-+]?\\d+)?$`, 'i');
}

const PATTERNS = { '.': pattern('.'), ',': pattern(',') };

/** Undefined if the text is no number under that mark. */
export function readNumber(text: string, mark: DecimalMark): number | undefined {
  const [, sign = '', whole = '', fraction = '', exponent = ''] = PATTERNS[mark].exec(text) ?? [];
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}${exponent}`);
  if (!Number.isFinite(value)) return undefined;
  return /[-−]/.test(sign) && value !== 0 ? -value : value;
}

/** What the text can mean: nothing, one number, or two, as "1.234" can. */
export function readings(text: string): number[] {
  return [...new Set(MARKS.flatMap((mark) => readNumber(text, mark) ?? []))];
}

/** The marks that some of the texts cannot be read without, as "12,5" needs the comma. */
export function marksNeeded(texts: readonly string[]): DecimalMark[] {
  const marked = texts.filter((text) => /[.,]/.test(text));
  const needs = (text: string, mark: DecimalMark): boolean =>
    MARKS.every((other) => (readNumber(text, other) !== undefined) === (other === mark));
  return MARKS.filter((mark) => marked.some((text) => needs(text, mark)));
}
