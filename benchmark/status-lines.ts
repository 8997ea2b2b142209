/** The one progress display: lines at the foot of a terminal that are drawn over and over. The runner uses it too. */

const BAR_WIDTH = 24;

export function progressBar(fraction: number): string {
  return `[${'#'.repeat(BAR_WIDTH * Math.min(1, fraction || 0)).padEnd(BAR_WIDTH, '-')}]`;
}

/** For standard error, where that is a terminal. */
export class StatusLines {
  private shown = 0;

  constructor(private readonly output: { write(text: string): unknown } = process.stderr) {}

  show(lines: readonly string[]): void {
    const { columns, rows } = process.stderr;
    const fitting = lines.slice(0, Math.max(1, (rows || 24) - 1)).map((line) => line.slice(0, (columns || 80) - 1));
    // Wrapping is switched off meanwhile: a line of wide characters that wrapped could not be erased.
    this.output.write(`${this.erasure()}\x1b[?7l${fitting.join('\n')}\x1b[?7h`);
    this.shown = fitting.length;
  }

  clear(): void {
    if (this.shown > 0) this.output.write(this.erasure());
    this.shown = 0;
  }

  private erasure(): string {
    return `\r${this.shown > 1 ? `\x1b[${this.shown - 1}A` : ''}\x1b[J`;
  }
}
