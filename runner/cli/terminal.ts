import { printableLines } from '../../support/printable.js';

/** A result, already formatted: to standard output. */
export function print(text: string): void {
  process.stdout.write(text);
}

/** A message for the person at the keyboard: to standard error. */
export function tell(message: string): void {
  process.stderr.write(`${printableLines(message)}\n`);
}

export function warn(message: string): void {
  tell(`Warning: ${message}`);
}
