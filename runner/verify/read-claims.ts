/** Reads a site of today's format. */
import { join } from 'node:path';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { PUBLISHED_FORMAT, RESULTS_FILE } from '../../results/published/format.js';
import { publishedHead, type PublishedHead } from '../../results/published/schema.js';
import { foldersOf, roundsFiles } from '../../results/report/pages/rounds-page.js';
import { paths } from '../../results/report/paths.js';
import { siteFiles } from '../../results/report/site-files.js';
import { InputError } from '../../support/errors.js';
import { sha256 } from '../../support/hash.js';
import { problemOf } from '../problem/choose.js';
import type { InstanceContent } from '../problem/problem.js';
import { isXhstt, type Claims, type Evidence, type SiteFormat } from './claims.js';
import { readEntries } from './read-entries.js';
import { A_SITE, inShape, readSiteFile, unpacked } from './site-data.js';

function readXhstt(file: string): InstanceContent | undefined {
  try {
    return problemOf(undefined).readInstances(file)[0];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function evidenceOf(folder: string, head: PublishedHead): Evidence {
  // Reading XHSTT is slow, and all the instances together are large.
  const kept = new Map<string, InstanceContent | undefined>();
  function instance(id: string): InstanceContent | undefined {
    const { fileName } = head.instanceDetails.find((one) => one.id === id) ?? {};
    if (fileName === undefined) return undefined;
    const path = paths.instanceFile(id, fileName);
    if (!isXhstt(head)) {
      const content = unpacked(readSiteFile(folder, path));
      return content && { id, hash: sha256(content), fileName, content };
    }
    if (!kept.has(id)) {
      const read = readSiteFile(folder, path) && readXhstt(join(folder, path));
      kept.set(
        id,
        read?.id === id ? { ...read, content: Buffer.from(deflateRawSync(read.content, { level: 1 })) } : undefined,
      );
    }
    const found = kept.get(id);
    return found && { ...found, content: inflateRawSync(found.content) };
  }
  return { instance, faults: [], scored: () => undefined };
}

function formatOf(folder: string, { reportOptions, writtenBy }: PublishedHead): SiteFormat {
  return {
    files: (contest) => siteFiles(contest, reportOptions, { writtenBy, packed: (path) => readSiteFile(folder, path) }),
    rounds: (title, contests) => ({ files: roundsFiles(title, foldersOf(contests)), places: foldersOf(contests) }),
    ...{ otherFiles: [], dataFaults: () => [], hasFormerVerdict: () => false, notes: [] },
  };
}

export async function readClaims(folder: string, content: unknown, signal: AbortSignal): Promise<Claims> {
  const head = inShape(join(folder, RESULTS_FILE), content, A_SITE, publishedHead);
  const { entries, outputs } = await readEntries(folder, head, signal);
  const [evidence, format] = [evidenceOf(folder, head), formatOf(folder, head)];
  return { folder, formatVersion: PUBLISHED_FORMAT, head, entries, outputs, evidence, format };
}
