import { column, formatTable, type TableFormat } from '../../results/table.js';
import { printable, printableLines } from '../../support/printable.js';
import { passes, type Finding } from '../check/findings.js';
import { print } from './terminal.js';

const INDENT = ' '.repeat(18);

/** Messages are sentences, and some hold a log, so for people they are lines and not a table. Exits 1 on a failure. */
export function printFindings(
  format: TableFormat,
  findings: readonly (Finding & { readonly solver?: string; readonly hash?: string | null })[],
): void {
  if (format !== 'table') {
    const [solver = [], hash = []] = findings.some((finding) => finding.solver)
      ? (['solver', 'hash'] as const).map((key) => [
          { key, value: (row: (typeof findings)[number]) => row[key] ?? null },
        ])
      : [];
    print(formatTable(format, [...solver, column('check'), column('status'), column('message'), ...hash], findings));
  } else {
    findings.forEach(({ solver, check, status, message }, at) => {
      if (solver !== undefined && solver !== findings[at - 1]?.solver)
        print(`${at > 0 ? '\n' : ''}${printable(solver)}\n`);
      const mark = status === 'ok' ? status : status.toUpperCase();
      print(
        `${mark.padEnd(6)}${check.padEnd(INDENT.length - 6)}${printableLines(message).replaceAll('\n', `\n${INDENT}`)}\n`,
      );
    });
  }
  if (!passes(findings)) process.exitCode = 1;
}
