import { InputError, quote, type Place } from '../../support/errors.js';
import { readings, readNumber, type DecimalMark } from './numbers.js';

/** What the rows of one file share. */
export interface SheetLayout<Name extends string> {
  readonly file: string;
  readonly delimiter: string;
  readonly positions: ReadonlyMap<Name, number>;
  /** The decimal marks that the file's numbers show beyond doubt. */
  readonly marks: readonly DecimalMark[];
}

// Spreadsheets translate TRUE and FALSE when they save.
const YES = /^(true|yes|y|x|1([.,]0+)?|excluded|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const NO = /^(false|no|n|0([.,]0+)?|falsch|faux|falso|onwaar)$/i;

/** One row of a CSV file, read by column name. A column that the file lacks reads as empty. */
export class SheetRow<Name extends string> {
  constructor(
    private readonly layout: SheetLayout<Name>,
    private readonly line: number,
    private readonly cells: readonly string[],
  ) {}

  get place(): Place {
    return { file: this.layout.file, line: this.line };
  }

  has(column: Name): boolean {
    return this.layout.positions.has(column);
  }

  text(column: Name): string {
    return this.cells[this.layout.positions.get(column) ?? -1] ?? '';
  }

  /** Text that must not be empty. */
  name(column: Name): string {
    if (this.text(column) !== '') return this.text(column);
    throw new InputError(`This row has no ${column}. Fill it in, or remove the row.`, this.place);
  }

  /** Undefined for an empty cell, and for one that says neither yes nor no. */
  truth(column: Name): boolean | undefined {
    const text = this.text(column);
    return YES.test(text) || NO.test(text) ? YES.test(text) : undefined;
  }

  flag(column: Name): boolean {
    const text = this.text(column);
    const truth = text === '' ? false : this.truth(column);
    if (truth !== undefined) return truth;
    throw new InputError(`The column ${column} must hold true, false or nothing, not ${quote(text)}.`, this.place);
  }

  choice<const Choice extends string>(column: Name, choices: readonly Choice[]): Choice | undefined {
    const text = this.text(column);
    const chosen = choices.find((choice) => choice === text.toLowerCase());
    if (chosen || text === '') return chosen;
    throw new InputError(`The column ${column} must hold ${choices.join(' or ')}, not ${quote(text)}.`, this.place);
  }

  /** Undefined for an empty cell. `advice` is the next step if it holds something else. */
  number(column: Name, advice = 'Correct it.'): number | undefined {
    const text = this.text(column);
    if (text === '') return undefined;
    const [first, second] = readings(text);
    if (first === undefined)
      throw new InputError(`The ${column} ${quote(text)} is not a number. ${advice}`, this.place);
    if (second === undefined) return first;
    const mark = this.decimalMark(text);
    if (mark) return readNumber(text, mark);
    throw new InputError(
      `The ${column} ${quote(text)} is ambiguous: it could be ${first} or ${second}. ` +
        'Save the numbers without thousands separators, and not with exactly three decimals.',
      this.place,
    );
  }

  /** Where no other number settles it, a mark is taken as decimal only if it is the one that goes with the delimiter. */
  private decimalMark(text: string): DecimalMark | undefined {
    const { marks, delimiter } = this.layout;
    if (marks.length > 0) return marks.length === 1 ? marks[0] : undefined;
    const usual = delimiter === ';' ? ',' : '.';
    return text.includes(usual) ? usual : undefined;
  }
}
