import { basename } from 'node:path';
import type { TableFormat } from '../../../results/table.js';
import { InputError } from '../../../support/errors.js';
import { list } from '../../../support/phrases.js';
import type { Finding } from '../../check/findings.js';
import { readSeal, roundFolders } from '../../verify/site-data.js';
import { NOT_PROVEN, verifyRound } from '../../verify/verify.js';
import { printFindings } from '../print-findings.js';
import { tell, warn } from '../terminal.js';

interface Options {
  readonly site: string;
  readonly seal?: string | undefined;
  readonly validator?: string | undefined;
  readonly '--'?: readonly (string | number)[];
  readonly format: TableFormat;
}

export async function verify(options: Options): Promise<void> {
  const { site, format } = options;
  const folders = roundFolders(site);
  if (folders.length > 1 && options.seal !== undefined)
    throw new InputError(`A seal is for one round. Give that round's folder: ${list(folders)}.`, { file: site });
  const seal = options.seal === undefined ? undefined : readSeal(options.seal);
  const command = (options['--'] ?? []).map(String);
  const validator = options.validator === undefined ? undefined : { path: options.validator, command, tell };
  const findings: Finding[] = [];
  for (const folder of folders) {
    const found = await verifyRound(folder, { seal, validator, warn });
    const prefix = folders.length > 1 ? `${basename(folder)}: ` : '';
    findings.push(...found.map((finding) => ({ ...finding, message: prefix + finding.message })));
  }
  printFindings(format, findings);
  tell(
    `${findings.some(({ status }) => status === 'fail') ? 'The site does not verify.' : 'No difference was found.'} ${NOT_PROVEN}`,
  );
}
