import { basename } from 'node:path';
import { InputError } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import { operate, type Control } from '../caller.js';
import { passes, type Finding } from '../check/findings.js';
import { readSeal, roundFolders } from '../verify/site-data.js';
import { verifyRound } from '../verify/verify-round.js';

export interface VerifyOptions {
  /** Your own copy of a seal that was published beforehand. */
  readonly seal?: string | undefined;
  /** For a problem other than XHSTT: a competition file, or the validator's folder or archive. */
  readonly validator?: string | undefined;
  /** How to start that validator, where it has no solver.yaml. */
  readonly command?: readonly string[] | undefined;
}

export interface Verification {
  /** No finding is a failure. */
  readonly verified: boolean;
  readonly findings: readonly Finding[];
}

export function verifySite(site: string, options: VerifyOptions & Control = {}): Promise<Verification> {
  return operate(options, async (caller) => {
    const folders = roundFolders(site);
    if (folders.length > 1 && options.seal !== undefined)
      throw new InputError(`A seal is for one round. Give that round's folder: ${list(folders)}.`, { file: site });
    const seal = options.seal === undefined ? undefined : readSeal(options.seal);
    const { validator: path, command = [] } = options;
    const validator = path === undefined ? undefined : { path, command };
    const findings: Finding[] = [];
    for (const folder of folders) {
      const found = await verifyRound(folder, { seal, validator, caller });
      const prefix = folders.length > 1 ? `${basename(folder)}: ` : '';
      findings.push(...found.map((finding) => ({ ...finding, message: prefix + finding.message })));
    }
    return { verified: passes(findings), findings };
  });
}
