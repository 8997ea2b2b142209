import { list } from '../../../support/phrases.js';
import { sealCompetition, type SealOptions } from '../../operations/seal.js';
import { attend } from '../attend.js';
import { tell } from '../terminal.js';

export async function seal(options: SealOptions & { readonly file: string; readonly out: string }): Promise<void> {
  const sealed = await attend((control) => sealCompetition(options.file, { ...options, ...control }));
  const parts = list(Object.keys(sealed.seal.commitments));
  tell(`Wrote ${options.out}, which commits to the ${parts}. Its SHA-256 is ${sealed.hash}.`);
  tell(`Publish it now. Keep ${sealed.database} safe and secret: only it can open the seal.`);
}
