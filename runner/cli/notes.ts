import { formatPlace, type OnNote } from '../../support/errors.js';
import { tell } from './terminal.js';

/** Prints what HSEval would not accept: each kind once for each file. */
export class NotePrinter {
  private readonly seen = new Set<string>();

  get count(): number {
    return this.seen.size;
  }

  readonly onNote: OnNote = ({ message, place }) => {
    const key = `${place.file}\0${message}`;
    if (!this.seen.has(key)) tell(`Note: ${formatPlace(place)}: ${message}`);
    this.seen.add(key);
  };
}
