/** Reads and scores the XHSTT archive of a site of data 1, which alone holds its instances and ranked solutions. */
import { join } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Entry } from '../../../results/contest.js';
import { nameEntry } from '../../../results/ranking/cases.js';
import { runKey } from '../../../results/record.js';
import { paths } from '../../../results/report/paths.js';
import { ArchiveTally } from '../../../results/xhstt/archive-ranking.js';
import { InputError, quote } from '../../../support/errors.js';
import { sha256 } from '../../../support/hash.js';
import { heed } from '../../../support/heed.js';
import type { Instance } from '../../../xhstt/model.js';
import { streamArchives } from '../../../xhstt/read/archive.js';
import { instanceHash } from '../../../xhstt/read/instance.js';
import { readStoredSolution } from '../../../xhstt/read/solver-output.js';
import { sourcesOfBytes } from '../../../xhstt/read/sources.js';
import { solutionElement } from '../../../xhstt/write/solution.js';
import { spellForbidden } from '../../../xhstt/xml/text.js';
import type { Claims, Evidence } from '../claims.js';
import { readContent, readSiteFile } from '../site-data.js';
import type { PackedArchive } from './released-pages.js';

/** An archive spells out the characters that XML cannot hold. */
const keyOf = (entry: Entry): string => runKey({ ...entry, solver: spellForbidden(entry.solver) });

export async function evidenceOfArchive(
  { folder, entries, outputs }: Pick<Claims, 'folder' | 'entries' | 'outputs'>,
  statedHash: string | undefined,
  signal: AbortSignal,
): Promise<Evidence & { readonly archive: PackedArchive | undefined }> {
  const file = join(folder, paths.archive);
  const instances = new Map<string, Instance>();
  const solutions = new Map<string, { entry: Entry; deflated: Buffer }>();
  const faults: string[] = [];
  let archive: PackedArchive | undefined;
  try {
    const bytes = readSiteFile(folder, paths.archive);
    if (!bytes) throw new InputError(`${paths.archive} is missing.`);
    archive = { bytes: bytes.length, sha256: sha256(bytes) };
    if (archive.sha256 !== statedHash)
      faults.push(`${paths.archive} has been edited: its hash is not the one that was published with the results.`);
    const tally = new ArchiveTally();
    for (const item of streamArchives(sourcesOfBytes(file, bytes))) {
      await heed(signal);
      if (item.kind === 'instance') {
        if (instances.has(item.instance.id)) faults.push(`The archive holds ${quote(item.instance.id)} twice.`);
        instances.set(item.instance.id, item.instance);
      }
      if (item.kind !== 'solution') continue;
      const entry = tally.addSolution(item);
      const xml = solutionElement(entry.instance, item.written.events?.xml ?? '');
      solutions.set(runKey(entry), { entry, deflated: Buffer.from(deflateRawSync(xml, { level: 1 })) });
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    faults.push(error.message);
  }

  const listed = new Map(entries.map((entry) => [keyOf(entry), entry]));
  for (const [key, { entry }] of solutions) {
    const own = listed.get(key);
    if (!own) faults.push(`The archive holds a solution of ${nameEntry(entry)}, which the results leave out.`);
    else if (own.verdict.solution === 'valid' && entry.verdict.solution === 'valid' && own.excluded !== entry.excluded)
      faults.push(`The archive and the results differ on whether ${nameEntry(entry)} is excluded.`);
  }

  const contents = [...instances].map(([id, instance]) => {
    const content = Buffer.from(instance.xml);
    return [id, { id, hash: instanceHash(instance), fileName: 'instance.xml', content }] as const;
  });
  const byId = new Map(contents);
  return {
    instance: (id) => byId.get(id),
    faults,
    archive,
    // For an excluded run that failed, the archive holds a stand-in.
    scored: (entry) =>
      entry.excluded && entry.verdict.solution !== 'valid' ? undefined : solutions.get(keyOf(entry))?.entry.verdict,
    timetables: {
      instance: (id) => instances.get(id)!,
      solution(entry, instance) {
        const output = outputs.get(entry);
        const bytes = output
          ? readContent(folder, output)!.bytes
          : inflateRawSync(solutions.get(keyOf(entry))!.deflated);
        return readStoredSolution(bytes, instance);
      },
    },
  };
}
