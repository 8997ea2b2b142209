import type { TableFormat } from '../../../results/table.js';
import {
  evaluateSolution,
  formatEvaluations,
  type Evaluation,
  type EvaluationDetail,
} from '../../../results/xhstt/evaluation.js';
import { quote } from '../../../support/errors.js';
import { streamArchives } from '../../../xhstt/read/archive.js';
import { sourcesOfFile } from '../../../xhstt/read/sources.js';
import { writeArchiveFile } from '../../../xhstt/write/archive-file.js';
import { ArchiveRewriter } from '../../../xhstt/write/rewriter.js';
import { NotePrinter } from '../notes.js';
import { print, tell } from '../terminal.js';

interface Options extends EvaluationDetail {
  readonly archives: string[];
  readonly format: TableFormat;
  readonly strict?: boolean;
  readonly out?: string;
}

export function evaluate(options: Options): void {
  const notes = new NotePrinter();
  const rewriter = options.out === undefined ? undefined : new ArchiveRewriter();
  const rows: Evaluation[] = [];
  for (const item of streamArchives(options.archives.flatMap(sourcesOfFile), { onNote: notes.onNote })) {
    rewriter?.add(item);
    if (item.kind === 'solution') rows.push(evaluateSolution(item, options));
  }
  print(formatEvaluations(options.format, rows, options));
  if (rows.length === 0) tell('The files hold no solutions.');
  for (const { group, instance, reason } of rows) {
    if (reason !== null) tell(`Invalid: the solution of ${quote(group)} for ${quote(instance)}: ${reason}`);
  }
  if (rewriter) writeArchiveFile(options.out!, rewriter.parts());
  const failed = rows.some((row) => !row.valid || row.report === 'stale');
  if (failed || (options.strict && notes.count > 0)) process.exitCode = 1;
}
