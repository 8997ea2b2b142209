import { expandFolders } from '../../../instances/folder.js';
import { stripSolutions, type Stripped } from '../../../instances/import/strip.js';
import { column, formatTable, type Column } from '../../../results/table.js';
import { NotePrinter } from '../notes.js';
import { print } from '../terminal.js';
import type { ImportFlags } from './instances-import.js';

const COLUMNS: Column<Stripped>[] = [
  column('source', 'From'),
  column('instances', 'Instances'),
  column('removed', 'Solutions removed'),
  column('file', 'File'),
  column('status', 'Status'),
];

export function strip({ files, out, force, format }: ImportFlags & { readonly files: string[] }): void {
  const rows = stripSolutions(expandFolders(files), out, { force, onNote: new NotePrinter().onNote });
  print(formatTable(format, COLUMNS, rows));
}
