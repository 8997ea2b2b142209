import type { TableFormat } from '../../../results/table.js';
import { verifySite, type VerifyOptions } from '../../operations/verify.js';
import { NOT_PROVEN } from '../../verify/verify-round.js';
import { attend } from '../attend.js';
import { keepHeapModest } from '../modest-heap.js';
import { printFindings } from '../print-findings.js';
import { tell } from '../terminal.js';

interface Options extends VerifyOptions {
  readonly site: string;
  readonly '--'?: readonly (string | number)[];
  readonly format: TableFormat;
}

export async function verify({ site, format, ...options }: Options): Promise<void> {
  keepHeapModest();
  const command = (options['--'] ?? []).map(String);
  const { verified, findings } = await attend((control) => verifySite(site, { ...options, command, ...control }));
  printFindings(format, findings);
  tell(`${verified ? 'No difference was found.' : 'The site does not verify.'} ${NOT_PROVEN}`);
}
