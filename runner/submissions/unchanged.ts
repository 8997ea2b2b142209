import { rmSync } from 'node:fs';
import { FILE_FACT, versionOf, type Facts } from '../../results/version.js';
import { isLitter } from '../../support/archives/entry.js';
import { quote } from '../../support/errors.js';
import { inside, type CopiedEntry } from '../sandbox/copying/copy-tree.js';
import { HostFault } from '../sandbox/faults.js';
import type { Job } from '../sandbox/sandbox.js';
import { fileFacts, fingerprint, linkFact, listFiles, withoutLitter } from './file-facts.js';
import type { Submission } from './submission.js';

export const filesChanged = ({ name }: Submission): string =>
  `The files of ${quote(name)} changed during the competition.`;

export const VALIDATOR_CHANGED = 'The files of the validator changed during the competition.';

function hasFiles({ settingFacts, productHash, hash }: Submission, files: Facts): boolean {
  return versionOf({ ...settingFacts, ...files }).hash === (productHash ?? hash);
}

/** Whether its files are still those that its hash stands for. */
export async function isUnchanged(submission: Submission): Promise<boolean> {
  const { dir } = submission.program;
  try {
    const files = await listFiles(dir);
    if (fingerprint(files) === submission.fingerprint) return true;
    const facts = await fileFacts(dir, files);
    // Hashes stored by release 0.1.0 cover litter too.
    return hasFiles(submission, withoutLitter(facts)) || hasFiles(submission, facts);
  } catch {
    return false;
  }
}

function factsOf(copied: readonly CopiedEntry[]): Facts {
  const facts: Record<string, string> = {};
  for (const entry of copied) {
    if (entry.kind === 'folder') continue;
    facts[FILE_FACT + entry.path.toString()] = entry.kind === 'file' ? entry.hash : linkFact(entry.target.toString());
  }
  return facts;
}

/** Lets a job start only in a copy of exactly the files that were hashed, so it removes the litter that was not. */
export function onlyAsHashed(submission: Submission, complaint = filesChanged(submission)): Job['vetCopy'] {
  return (copied, folder) => {
    const facts = factsOf(copied);
    if (hasFiles(submission, withoutLitter(facts))) {
      for (const { path } of copied.filter((entry) => isLitter(entry.path.toString())))
        rmSync(inside(folder, path).toString(), { recursive: true, force: true });
    } else if (!hasFiles(submission, facts)) throw new HostFault(complaint);
  };
}
