/** Where the bundled solvers lie: today's, and those of earlier releases, which stored competitions go on running. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { versionOf } from '../../results/version.js';
import { distPath } from '../../support/release.js';
import { fileFacts, fingerprint, listFiles } from './file-facts.js';
import type { Submission } from './submission.js';

const TODAYS = distPath('bundles/solvers');
const RELEASED = distPath('bundles/released');

export const bundledNames = (): string[] => readdirSync(TODAYS);

/** The folder of that solver in each release that has it, the latest first. */
export function bundleFolders(name: string): [string, ...string[]] {
  const releases = readdirSync(RELEASED).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return [join(TODAYS, name), ...releases.map((release) => join(RELEASED, release, name)).filter(existsSync)];
}

/**
 * For a Slurm task, under which the harness may have been upgraded while it was queued: the bundled solver that was
 * submitted, wherever it lies now. If no release has it, today's runs under its own hash.
 */
export async function asInstalled(submission: Submission): Promise<Submission> {
  const { builtin, program, settingFacts } = submission;
  if (!builtin) return submission;
  let today: Submission | undefined;
  for (const dir of bundleFolders(basename(program.dir!))) {
    const files = await listFiles(dir);
    const { hash } = versionOf({ ...settingFacts, ...(await fileFacts(dir, files)) });
    const installed = { ...submission, program: { ...program, dir }, fingerprint: fingerprint(files), hash };
    if (hash === submission.hash) return installed;
    today ??= installed;
  }
  return today!;
}
