import type { TableFormat } from '../../../results/table.js';
import { formatEvaluations } from '../../../results/xhstt/evaluation-tables.js';
import { evaluateSolution, type Evaluation, type EvaluationDetail } from '../../../results/xhstt/evaluation.js';
import { Narrowing, type Wanted } from '../../../results/xhstt/narrowing.js';
import { formatPlace, quote, type Place } from '../../../support/errors.js';
import { streamArchives } from '../../../xhstt/read/archive.js';
import { InstanceSet } from '../../../xhstt/read/instance-set.js';
import { sourcesOfFile } from '../../../xhstt/read/sources.js';
import { writeArchiveFile } from '../../../xhstt/write/archive-file.js';
import { ArchiveRewriter } from '../../../xhstt/write/rewriter.js';
import { NotePrinter } from '../notes.js';
import { screenOfStdout } from '../screen.js';
import { print, tell, warn } from '../terminal.js';

interface Options extends EvaluationDetail, Omit<Wanted, 'files'> {
  readonly archives: string[];
  readonly format: TableFormat;
  readonly last?: boolean;
  readonly firstInstance?: boolean;
  readonly strict?: boolean;
  readonly out?: string;
}

function warnOfCopy(problem: string, place: Place, first: Place): void {
  warn(
    `${formatPlace(place)}: ${problem} The solutions in ${place.file} are scored against its own copy. ` +
      `Add --first-instance to score them against the one in ${first.file}.`,
  );
}

export function evaluate(options: Options): void {
  const { archives, format, group, instance, last, firstInstance, out } = options;
  const sources = archives.map((file) => sourcesOfFile(file));
  const narrowing = new Narrowing({
    group,
    instance,
    files: last ? sources.at(-1)!.map(({ name }) => name) : undefined,
  });
  const notes = new NotePrinter();
  const rewriter = out === undefined ? undefined : new ArchiveRewriter();
  const copies = new InstanceSet(warnOfCopy);
  const rows: Evaluation[] = [];
  for (const item of streamArchives(sources.flat(), { onNote: notes.onNote, firstInstance })) {
    rewriter?.add(item);
    if (item.kind === 'instance' && !rewriter) copies.add(item.instance, item.place);
    if (item.kind === 'solution' && narrowing.picks(item)) rows.push(evaluateSolution(item, options));
  }
  narrowing.refuseUnknownNames();
  print(formatEvaluations(format, rows, options, screenOfStdout().width));
  if (rows.length === 0)
    tell(narrowing.passedOver ? 'None of the solutions is among those asked for.' : 'The files hold no solutions.');
  for (const row of rows) {
    if (row.reason !== null)
      tell(`Invalid: the solution of ${quote(row.group)} for ${quote(row.instance)}: ${row.reason}`);
  }
  if (rewriter) writeArchiveFile(out!, rewriter.parts());
  const failed = rows.some((row) => !row.valid || row.report === 'stale');
  if (failed || (options.strict && notes.count > 0)) process.exitCode = 1;
}
