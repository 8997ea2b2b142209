import type { TableFormat } from '../../../results/table.js';
import { list } from '../../../support/phrases.js';
import { printable } from '../../../support/printable.js';
import type { Checked } from '../../check/check-solvers.js';
import type { Finding } from '../../check/findings.js';
import { checkSubmission, type CheckOptions } from '../../operations/check.js';
import { attend } from '../attend.js';
import { printFindings } from '../print-findings.js';
import { print, tell } from '../terminal.js';

interface Options extends CheckOptions {
  readonly path: string;
  readonly '--'?: readonly (string | number)[];
  readonly format: TableFormat;
}

function summary({ solver, hash, findings }: Checked): string {
  const marked = (status: Finding['status']): string[] => [
    ...new Set(findings.filter((finding) => finding.status === status).map(({ check: name }) => name)),
  ];
  const [failures, warnings] = [marked('fail'), marked('warn')];
  const passes = warnings.length > 0 ? `passes, with warnings (${list(warnings)})` : 'passes';
  const verdict = failures.length > 0 ? `FAILS (${list(failures)})` : passes;
  return `${printable(solver)}: ${verdict}.${hash === null ? '' : ` Its hash is ${hash}`}`;
}

export async function check({ path, format, ...options }: Options): Promise<void> {
  const command = [...(options.command ?? []), ...(options['--'] ?? []).map(String)];
  const { passed, solvers } = await attend((control) => checkSubmission(path, { ...options, command, ...control }));
  printFindings(
    format,
    solvers.flatMap(({ findings, ...solver }) => findings.map((finding) => ({ ...solver, ...finding }))),
  );
  if (format === 'table') print(`\n${solvers.map(summary).join('\n')}\n`);
  tell(passed ? 'Nothing found here would lose a run.' : 'As it stands, this would lose runs.');
}
