import { writeReport, type ReportOptions } from '../../operations/report.js';
import { attend } from '../attend.js';
import { keepHeapModest } from '../modest-heap.js';
import { print } from '../terminal.js';

export async function report(options: ReportOptions & { readonly files: string[] }): Promise<void> {
  keepHeapModest();
  const { frontPage } = await attend((control) => writeReport(options.files, { ...options, ...control }));
  print(`${frontPage}\n`);
}
