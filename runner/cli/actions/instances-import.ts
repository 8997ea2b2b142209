import { expandFolders } from '../../../instances/folder.js';
import { importInstances, type Imported } from '../../../instances/import/import.js';
import type { ImportOptions } from '../../../instances/import/write-archives.js';
import { column, formatTable, type Column, type TableFormat } from '../../../results/table.js';
import { quote } from '../../../support/errors.js';
import type { Source } from '../../../support/input/source.js';
import { sourcesOfFile } from '../../../xhstt/read/sources.js';
import { NotePrinter } from '../notes.js';
import { print, warn } from '../terminal.js';

export interface ImportFlags {
  readonly out: string;
  readonly force?: boolean;
  readonly format: TableFormat;
}

const COLUMNS: Column<Imported>[] = [
  column('instance', 'Instance'),
  column('solutions', 'Solutions'),
  column('file', 'File'),
  column('status', 'Status'),
];

export function importSources(sources: readonly Source[], folder: string, options: ImportOptions): Imported[] {
  const rows = importInstances(sources, folder, options);
  const firstFiles = new Map<string, string>();
  for (const { instance, file } of rows) {
    const first = firstFiles.get(instance);
    if (first === undefined) firstFiles.set(instance, file);
    else warn(`${first} and ${file} are different instances with the Id ${quote(instance)}. Use only one of them.`);
  }
  return rows;
}

export function printImported(format: TableFormat, rows: readonly Imported[]): void {
  print(formatTable(format, COLUMNS, rows));
}

export function importFiles({ files, out, force, format }: ImportFlags & { readonly files: string[] }): void {
  const sources = expandFolders(files).flatMap(sourcesOfFile);
  printImported(format, importSources(sources, out, { force, onNote: new NotePrinter().onNote }));
}
