import { formatScore, scoreKey, scoreTitle, type Scoring } from '../../../results/leaderboard/placings.js';
import type { Move } from '../../../results/movement.js';
import { column, formatTable, json, terminalTable, type Column, type TableFormat } from '../../../results/table.js';
import { count } from '../../../support/phrases.js';
import { rejudge as rejudgeResults } from '../../operations/rejudge.js';
import type { ChangedResult, Movement } from '../../rejudge/movement-of.js';
import type { Rejudgement, RejudgeOptions } from '../../rejudge/steps.js';
import { attend } from '../attend.js';
import { print, tell } from '../terminal.js';

interface Options extends RejudgeOptions {
  readonly file: string;
  readonly format: TableFormat;
}

const CHANGED_COLUMNS: readonly Column<ChangedResult>[] = [
  column('solver', 'Solver'),
  column('instance', 'Instance'),
  column('seed', 'Seed'),
  column('before', 'Before'),
  column('after', 'After'),
];

function moveColumns(scoring: Scoring): Column<Move>[] {
  const score = (key: string, when: string, value: (row: Move) => number | null): Column<Move> => {
    return { key, title: `${scoreTitle(scoring)} ${when}`, value, show: (row) => formatScore(scoring, value(row)) };
  };
  const scores = [
    score(`${scoreKey(scoring)}Before`, 'before', (row) => row.scoreBefore),
    score(scoreKey(scoring), 'after', (row) => row.score),
  ];
  return [column('solver', 'Solver'), column('placeBefore', 'Place before'), column('place', 'Place after'), ...scores];
}

function formatMovement(
  format: TableFormat,
  { applied, rejudged, changed, standings, scoring }: Movement & { applied: boolean },
): string {
  if (format === 'json') return json({ applied, rejudged, changed, standings });
  const results = format === 'table' && changed.length > 0 ? terminalTable(CHANGED_COLUMNS, changed) : '';
  return results + formatTable(format, moveColumns(scoring), standings);
}

function summary(done: Rejudgement): string {
  if (done.step === 'discarded')
    return `Set aside ${count(done.results, 'new result')}. The standings are as they were.`;
  if (done.step === 'deferred')
    return `${count(done.results, 'run')} pending again, for the next "itc run". The old results are kept.`;
  const amount = count(done.rejudged, 'new result');
  if (done.rejudged === 0) return 'No stored result matches, so nothing changes.';
  if (done.applied) return `Applied ${amount}. The old ones are kept, and "itc history" has the record.`;
  const others = done.waiting > 0 ? `, with ${done.waiting} from before ("itc rejudge" shows them together)` : '';
  return `Nothing has changed yet. "itc rejudge --apply" lets the ${amount} count${others}; "itc rejudge --discard" sets them aside.`;
}

export async function rejudge({ file, format, ...options }: Options): Promise<void> {
  const done = await attend((control) => rejudgeResults(file, { ...options, ...control }));
  if (done.step === 'compared') print(formatMovement(format, done));
  tell(summary(done));
}
