import { versionOf } from '../../results/version.js';
import { fileFacts, fingerprint, listFiles, withoutLitter } from './files.js';
import type { Submission } from './submission.js';

/** Whether its files are still those that its hash stands for. */
export async function isUnchanged({ program: { dir }, settingFacts, ...known }: Submission): Promise<boolean> {
  try {
    const files = await listFiles(dir);
    if (fingerprint(files) === known.fingerprint) return true;
    const facts = await fileFacts(dir, files);
    // Hashes stored by release 0.1.0 cover litter too.
    return [withoutLitter(facts), facts].some(
      (counted) => versionOf({ ...settingFacts, ...counted }).hash === (known.productHash ?? known.hash),
    );
  } catch {
    return false;
  }
}
