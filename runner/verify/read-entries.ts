/** Reads a site's entries, a file at a time. There may be 100,000, so each keeps as little as it can. */
import { join } from 'node:path';
import * as z from 'zod';
import type { Entry } from '../../results/contest.js';
import { WITHHELD_REASON } from '../../results/public/withheld-contest.js';
import { entriesFile, PUBLISHED_FORMAT } from '../../results/published/format.js';
import { plainVerdict, recordOfRun } from '../../results/published/runs.js';
import { PUBLISHED_ENTRIES, type PublishedEntry, type PublishedHead } from '../../results/published/schema.js';
import { nameEntry } from '../../results/ranking/cases.js';
import { saveOf, type SaveRow } from '../../results/save-rows.js';
import { heed } from '../../support/heed.js';
import type { Claims } from './claims.js';
import { logsLoader } from './published-logs.js';
import { A_SITE, ForeignData, inShape, parseJson, readSiteFile } from './site-data.js';

function savesLoader(json: Buffer): Entry['loadSaves'] {
  return () => (JSON.parse(json.toString()) as SaveRow[]).map(saveOf);
}

function entryReader(folder: string, head: PublishedHead): (published: PublishedEntry) => Entry {
  const texts = new Map<string, string>();
  const shared = (text: string): string => texts.get(text) ?? texts.set(text, text).get(text)!;
  return (published) => {
    const { excluded, verdict: stated } = published;
    const { receipt, run, saves, logs } = published as Partial<PublishedEntry<'competition'>>;
    const [solver, instance, seed] = [shared(published.solver), shared(published.instance), shared(published.seed)];
    const verdict = plainVerdict(stated.solution === 'invalid' ? { reason: WITHHELD_REASON, ...stated } : stated);
    const machine = run && head.source === 'competition' ? head.machines[run.machine] : undefined;
    if (run && !machine)
      throw new ForeignData(`${nameEntry(published)} was run on a machine that the site does not list.`);
    const record = run && recordOfRun({ solver, instance, seed, verdict }, run, machine!, shared);
    return {
      solver,
      instance,
      seed,
      excluded,
      verdict: record?.verdict ?? verdict,
      run: record?.run,
      receipt,
      loadSaves: saves && savesLoader(Buffer.from(JSON.stringify(saves))),
      loadLogs: logs === undefined ? undefined : logsLoader(folder, { solver, instance, seed }),
    };
  };
}

function outputIn({ verdict }: PublishedEntry): string | null {
  return 'output' in verdict ? verdict.output : 'rejected' in verdict ? verdict.rejected : null;
}

export async function readEntries(
  folder: string,
  head: PublishedHead,
  signal: AbortSignal,
): Promise<Pick<Claims, 'entries' | 'outputs'>> {
  const schema = z.array<z.ZodType<PublishedEntry>>(PUBLISHED_ENTRIES[head.source]);
  const entryOf = entryReader(folder, head);
  const entries: Entry[] = [];
  const outputs = new Map<Entry, string>();
  for (let nth = 1; nth <= head.entryFiles.length; nth++) {
    await heed(signal);
    const [file, bytes] = [join(folder, entriesFile(nth)), readSiteFile(folder, entriesFile(nth))];
    if (!bytes) throw new ForeignData(`${entriesFile(nth)} is missing.`);
    for (const published of inShape(
      file,
      parseJson(file, bytes.toString(), A_SITE, PUBLISHED_FORMAT),
      A_SITE,
      schema,
    )) {
      const [entry, output] = [entryOf(published), outputIn(published)];
      entries.push(entry);
      if (output !== null) outputs.set(entry, output);
    }
  }
  return { entries, outputs };
}
