import { expandFolders } from '../../../instances/folder.js';
import { readInstanceFile } from '../../../instances/instance-file.js';
import { sampleFiles } from '../../../instances/samples.js';
import { summarizeInstance, type InstanceSummary } from '../../../instances/summary.js';
import { column, formatTable, type Column, type TableFormat } from '../../../results/table.js';
import { formatCost } from '../../../support/cost.js';
import { InputError } from '../../../support/errors.js';
import type { ConstraintType } from '../../../xhstt/constraint-model.js';
import { NotePrinter } from '../notes.js';
import { print, tell } from '../terminal.js';

interface Options {
  readonly files?: string[];
  readonly format: TableFormat;
}

const KEYS_PER_LINE = 4;

/** The first two capitals, except where SplitEvents has taken them. */
function initials(type: ConstraintType): string {
  return type === 'SpreadEvents' ? 'SP' : type.replace(/[a-z]/g, '').slice(0, 2);
}

const COLUMNS: Column<InstanceSummary>[] = [
  column('instance', 'Instance'),
  column('name'),
  column('country', 'Country'),
  column('times', 'Times'),
  {
    key: 'resources',
    title: 'Resources',
    value: ({ resources }) =>
      Object.entries(resources)
        .map(([type, count]) => `${count} ${type}`)
        .join(', '),
  },
  column('events', 'Events'),
  column('duration', 'Duration'),
  {
    key: 'constraintTypes',
    title: 'Constraints',
    value: ({ constraintTypes }) => constraintTypes.join(' '),
    show: ({ constraintTypes }) => constraintTypes.map(initials).join(' '),
  },
  column('fitForRound2', 'Round 2'),
  {
    key: 'bestInfeasibility',
    title: 'Best',
    value: ({ bestKnown }) => bestKnown?.infeasibility ?? null,
    show: ({ bestKnown }) => (bestKnown ? formatCost(bestKnown) : '-'),
  },
  { key: 'bestObjective', value: ({ bestKnown }) => bestKnown?.objective ?? null },
  column('file'),
];

function legend(rows: readonly InstanceSummary[]): string {
  const types = [...new Set(rows.flatMap(({ constraintTypes }) => constraintTypes))].sort();
  const keys = types.map((type, at) => {
    const key = `${initials(type)} ${type}`;
    return (at + 1) % KEYS_PER_LINE === 0 || at === types.length - 1 ? `${key}\n` : key.padEnd(26);
  });
  return `${keys.join('')}Best: infeasibility/objective of the best solution in the file, recomputed.\n`;
}

export function list({ files = [], format }: Options): void {
  if (files.length === 0) tell('No file was named, so these are the bundled samples.');
  const notes = new NotePrinter();
  const rows = (files.length > 0 ? expandFolders(files) : sampleFiles()).flatMap((file) => {
    try {
      return readInstanceFile(file, notes.onNote).map(summarizeInstance);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      tell(`itc: ${error.message}`);
      process.exitCode = 2;
      return [];
    }
  });
  if (rows.length > 0) print(formatTable(format, COLUMNS, rows) + (format === 'table' ? legend(rows) : ''));
}
