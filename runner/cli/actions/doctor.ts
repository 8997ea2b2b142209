import type { TableFormat } from '../../../results/table.js';
import { examineHost } from '../../check/doctor.js';
import { printFindings } from '../print-findings.js';

export async function doctor({ format }: { readonly format: TableFormat }): Promise<void> {
  printFindings(format, await examineHost(process.cwd()));
}
