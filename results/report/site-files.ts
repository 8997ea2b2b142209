/** Every file of a report, as a pure function of the contest and the options. It holds one instance's files at a time. */
import { gzipSync } from 'node:zlib';
import { sha256 } from '../../support/hash.js';
import { harnessVersion, sourceHash } from '../../support/release.js';
import type { Contest, Entry } from '../contest.js';
import { EntryFiles, type DataFile } from '../published/entry-files.js';
import { RESULTS_FILE } from '../published/format.js';
import { headOf } from '../published/head.js';
import type { ArchiveFile, PublishedHead } from '../published/schema.js';
import { json } from '../table.js';
import { versionText } from '../version.js';
import { Pages } from './site-pages.js';
import { Site, type ReportOptions } from './site.js';
import { ArchiveFiles } from './timetables/archive-files.js';
import { parsedOnce } from './timetables/parsed-once.js';

/** Where a site that exists is written again, to compare the two. */
export interface Original {
  readonly writtenBy: PublishedHead['writtenBy'];
  /** One of its gzipped files, if it is there. Another zlib may pack the same content into other bytes. */
  readonly packed: (path: string) => Uint8Array | undefined;
}

export function* siteFiles(given: Contest, options: ReportOptions, original?: Original): Generator<DataFile> {
  const timetables = given.timetables && parsedOnce(given.timetables);
  const contest = { ...given, timetables };
  const site = new Site(contest, options);
  const hasLogs = (entry: Entry): boolean =>
    Boolean(options.logs && entry.loadLogs) && site.shown.includes(entry.solver);
  const data = new EntryFiles(contest, hasLogs);
  const pages = new Pages(site, (entry) => data.outputPath(entry));
  const archive = timetables && new ArchiveFiles(contest, timetables);
  const archives: ArchiveFile[] = [];
  function listed(file: DataFile): DataFile {
    const bytes = original?.packed(file.path) ?? file.content;
    archives.push({ path: file.path, bytes: bytes.length, sha256: sha256(bytes) });
    return file;
  }

  for (const details of contest.instanceDetails) {
    const { id } = details;
    if (contest.files) yield { path: site.instanceFile(id)!, content: gzipSync(contest.files.instance(id)) };
    for (const entry of site.entriesOn(id)) {
      yield* data.add(entry);
      // Now that its output is at hand.
      if (entry.verdict.solution === 'valid' && site.shown.includes(entry.solver))
        timetables?.solution(entry, timetables.instance(id));
    }
    for (const file of archive?.add(id, site.entriesOn(id)) ?? []) yield listed(file);
    yield* pages.ofInstance(details);
  }
  yield* data.endPart();
  if (archive) yield listed(archive.end());
  for (const { hash, facts } of contest.provenance?.programs ?? [])
    if (facts) yield* data.contentOnce(hash, () => gzipSync(versionText(facts)));

  const writtenBy = original?.writtenBy ?? { version: harnessVersion(), source: sourceHash('report') };
  const holdings = { writtenBy, entryFiles: data.parts, archives };
  yield* pages.others({ ...holdings, isDated: archive?.isDated ?? false });
  const head = headOf(contest, { ...holdings, reportOptions: options, machines: data.machines });
  yield { path: RESULTS_FILE, content: json(head) };
}
