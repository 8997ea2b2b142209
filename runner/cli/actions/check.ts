import type { TableFormat } from '../../../results/table.js';
import { InputError } from '../../../support/errors.js';
import { list } from '../../../support/phrases.js';
import { printable } from '../../../support/printable.js';
import { checkSolvers, type Checked, type CheckOptions } from '../../check/check.js';
import type { Finding } from '../../check/findings.js';
import { findTarget } from '../../check/target.js';
import { competitionSchema } from '../../competition/settings.js';
import { printFindings } from '../print-findings.js';
import { print, tell, warn } from '../terminal.js';

interface Options {
  readonly path: string;
  readonly command?: string[];
  readonly '--'?: readonly (string | number)[];
  readonly solver?: string;
  readonly competition?: string;
  readonly mount?: string[];
  readonly instances?: string[];
  readonly timeLimit?: number;
  readonly memoryLimit?: string;
  readonly sandbox?: string;
  readonly format: TableFormat;
}

function parseMemoryLimit(text: string): number {
  const { data, error } = competitionSchema.shape.memoryLimit.safeParse(text);
  if (error) throw new InputError(`--memory-limit ${error.issues[0]!.message}.`);
  return data;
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

export async function check(options: Options): Promise<void> {
  const { format, timeLimit } = options;
  const command = [...(options.command ?? []), ...(options['--'] ?? []).map(String)];
  const memoryLimit = options.memoryLimit === undefined ? undefined : parseMemoryLimit(options.memoryLimit);
  const sandbox = options.sandbox as CheckOptions['sandbox'];
  const target = await findTarget({ ...options, command });
  const checked = await checkSolvers(target, { timeLimit, memoryLimit, sandbox, tell, warn });
  printFindings(
    format,
    checked.flatMap(({ findings, ...solver }) => findings.map((finding) => ({ ...solver, ...finding }))),
  );
  if (format === 'table') print(`\n${checked.map(summary).join('\n')}\n`);
  tell(process.exitCode ? 'As it stands, this would lose runs.' : 'Nothing found here would lose a run.');
}
