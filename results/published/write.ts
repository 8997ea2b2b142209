import { gzipSync } from 'node:zlib';
import { sha256 } from '../../support/hash.js';
import { harnessVersion, sourceHash } from '../../support/release.js';
import type { Contest } from '../contest.js';
import { standingsOf } from '../ranking/standings.js';
import type { Verdict } from '../record.js';
import {
  contentFile,
  PUBLISHED_FORMAT,
  rankedTest,
  RESULTS_FILE,
  type Published,
  type PublishedEntry,
  type PublishedInstance,
} from './format.js';

/** Packed. An invalid output may be anything, so a large one is not worth its room. */
const LARGEST_INVALID_OUTPUT = 2 ** 20;

function plain(verdict: Verdict): Verdict {
  if (verdict.solution === 'valid')
    return { solution: 'valid', infeasibility: verdict.infeasibility, objective: verdict.objective };
  return verdict.solution === 'invalid' ? { solution: 'invalid', reason: verdict.reason } : { solution: 'missing' };
}

/** JSON with a line for each entry. */
function resultsText({ entries, ...rest }: Published): string {
  const lines = entries.map((entry) => `    ${JSON.stringify(entry)}`);
  return `${JSON.stringify(rest, null, 2).slice(0, -2)},\n  "entries": [\n${lines.join(',\n')}\n  ]\n}\n`;
}

/** `archiveHash` is the SHA-256 of the site's XHSTT archive, if it has one. */
export function* publishedFiles(
  contest: Contest,
  reportOptions: object,
  archiveHash: string | undefined,
): Generator<{ path: string; content: string | Uint8Array }> {
  const { cases, casesWithoutExclusions, files, timetables, earlier, entries, instanceDetails, ...board } = contest;
  const isRanked = rankedTest(contest.solvers, cases);
  const written = new Set<string>();
  const isNew = (hash: string): boolean => written.size < written.add(hash).size;

  const instances: PublishedInstance[] = [];
  for (const { id, hash, bestKnown } of instanceDetails) {
    const own = timetables ? undefined : files?.instance(id);
    if (own && isNew(hash)) yield { path: contentFile(hash), content: gzipSync(own.content) };
    instances.push({ id, hash, bestKnown, fileName: own?.fileName });
  }

  const published: PublishedEntry[] = [];
  for (const entry of entries) {
    const { solver, instance, seed, excluded, verdict, run } = entry;
    const isValid = verdict.solution === 'valid';
    const bytes = timetables && isValid && isRanked(entry) ? undefined : files?.output(entry);
    const packed = bytes && gzipSync(bytes);
    const output = packed && (isValid || packed.length <= LARGEST_INVALID_OUTPUT) ? sha256(bytes) : undefined;
    if (output && isNew(output)) yield { path: contentFile(output), content: packed! };
    published.push({
      solver,
      instance,
      seed,
      excluded,
      verdict: plain(verdict),
      output,
      run,
      saves: entry.loadSaves?.(),
    });
  }

  const evidence = timetables ? 'archive' : files ? 'files' : 'none';
  yield {
    path: RESULTS_FILE,
    content: resultsText({
      formatVersion: PUBLISHED_FORMAT,
      writtenBy: { version: harnessVersion(), source: sourceHash('report') },
      ...{ reportOptions, evidence, archiveHash, timeLimit: earlier?.timeLimit },
      ...board,
      standings: standingsOf(contest),
      table: evidence === 'none' ? { cases, casesWithoutExclusions } : undefined,
      instanceDetails: instances,
      entries: published,
    }),
  };
}
