/** Reads a site of data 1 into the form of today's. */
import { join } from 'node:path';
import type { Entry } from '../../../results/contest.js';
import { verdictUnder } from '../../../results/late-rule.js';
import { contentFile, PUBLISHED_FORMAT, RESULTS_FILE } from '../../../results/published/format.js';
import type { PublishedHead } from '../../../results/published/schema.js';
import { caseKey, nameEntry } from '../../../results/ranking/cases.js';
import type { RunRecord } from '../../../results/record.js';
import { paths } from '../../../results/report/paths.js';
import { roundOf } from '../../../results/rounds/round-of.js';
import { heeds } from '../../../results/rounds/round.js';
import { groupBy } from '../../../support/group-by.js';
import { list } from '../../../support/phrases.js';
import type { Claims, Evidence } from '../claims.js';
import { logsLoader } from '../published-logs.js';
import { A_SITE, inShape, readContent } from '../site-data.js';
import { evidenceOfArchive } from './archive-evidence.js';
import { releasedDataFaults, remarksAmong } from './released-fields.js';
import { releasedPages } from './released-pages.js';
import { RELEASED_SITES, type Released, type ReleasedEntry, type ReleasedOf } from './schema.js';

function parse(file: string, content: object): Released {
  const source =
    'provenance' in content
      ? 'competition'
      : 'evidence' in content && content.evidence === 'none'
        ? 'table'
        : 'archives';
  return inShape<Released>(file, content, A_SITE, RELEASED_SITES[source]);
}

/** It does not say how many seeds were still to be drawn, but they are among the cases that it calls missing. */
function undrawnSeeds({ entries, solvers, instances, missingCases, provenance }: ReleasedOf<'competition'>): number {
  const rows = groupBy(
    entries.filter(({ solver }) => solvers.includes(solver)),
    caseKey,
  );
  const finished = [...rows.values()].filter(({ length }) => length === solvers.length).length;
  return Math.max(0, Math.floor((finished + missingCases) / instances.length) - provenance.seeds.length) || 0;
}

function headOf(stated: Released): PublishedHead {
  // It had no `score`, which was always the number of prizes or else the average rank.
  const standings = stated.standings.map((row) => ({ ...row, score: row.prizes ?? row.averageRank }));
  const common = {
    ...stated,
    formatVersion: PUBLISHED_FORMAT,
    standings,
    entryFiles: [],
    archives: [],
  } satisfies Partial<PublishedHead>;
  if ('table' in stated) return { ...common, source: 'table', cases: stated.table.cases };
  if (!('provenance' in stated)) return { ...common, source: 'archives' };
  return {
    ...{
      ...common,
      source: 'competition',
      history: stated.history,
      remarks: remarksAmong(stated),
      setAside: [],
      machines: [],
    },
    provenance: { ...stated.provenance, undrawnSeeds: undrawnSeeds(stated), logLimit: null, programs: [] },
  };
}

/** Only a prize has a time. Of equal costs the earlier wins, so its winner is taken to have been the first. */
function receiptOf({ solver, instance, verdict }: ReleasedEntry, stated: Released): Entry['receipt'] {
  if (!('provenance' in stated) || heeds(roundOf(stated), 'limits') || verdict.solution === 'missing') return undefined;
  const winner = stated.awards?.find((award) => award.instance === instance)?.winner;
  return { receivedAt: winner?.receivedAt ?? new Date(0).toISOString(), order: Number(winner?.solver !== solver) };
}

function entryOf(folder: string, listed: ReleasedEntry, stated: Released): Entry {
  const { solver, instance, seed, excluded, verdict, run, saves } = listed;
  return {
    ...{ solver, instance, seed, excluded, verdict, receipt: receiptOf(listed, stated) },
    run: run && ({ ...run, passedOver: null } as RunRecord),
    loadSaves: saves && (() => saves),
    loadLogs: run && stated.reportOptions.logs ? logsLoader(folder, listed) : undefined,
  };
}

function evidenceOfFiles(folder: string, { instanceDetails }: Released): Evidence {
  function instance(id: string): ReturnType<Evidence['instance']> {
    const { hash = '', fileName = 'instance' } = instanceDetails.find((one) => one.id === id) ?? {};
    const content = readContent(folder, hash)?.bytes;
    return content && { id, hash, fileName, content };
  }
  return { instance, faults: [], scored: () => undefined };
}

/** A solver that exited with code 0 stood by an invalid output even where it was late and ignored. */
function hasFormerVerdict({ verdict, run }: Entry, { rules }: Pick<Released, 'rules'>): boolean {
  if (run?.outcome !== 'finished' || run.solution === 'valid') return false;
  return verdict.solution !== 'valid' && verdictUnder(rules.lateSolutions, run).solution === 'valid';
}

export async function readReleasedClaims(folder: string, content: unknown, signal: AbortSignal): Promise<Claims> {
  const stated = parse(join(folder, RESULTS_FILE), content as object);
  const listed: readonly ReleasedEntry[] = stated.entries;
  const entries = listed.map((one) => entryOf(folder, one, stated));
  const outputs = new Map(
    listed.flatMap(({ output }, at) => (output === undefined ? [] : [[entries[at]!, output] as const])),
  );
  const hasArchive = 'provenance' in stated ? stated.provenance.validator === null : !('table' in stated);
  const archived = hasArchive
    ? await evidenceOfArchive(
        { folder, entries, outputs },
        'archiveHash' in stated ? stated.archiveHash : undefined,
        signal,
      )
    : undefined;
  const instanceHashes = hasArchive || 'table' in stated ? [] : stated.instanceDetails.map(({ hash }) => hash);
  const former = entries.filter((entry) => hasFormerVerdict(entry, stated)).map(nameEntry);
  const message = `The release that wrote this site let an invalid output after the budget spoil a save in time: ${list(former)}. A new report counts that save.`;
  return {
    ...{ folder, formatVersion: 1, head: headOf(stated), entries, outputs },
    evidence: archived ?? evidenceOfFiles(folder, stated),
    format: {
      ...releasedPages(stated, archived?.timetables, archived?.archive),
      otherFiles: [
        RESULTS_FILE,
        ...(hasArchive ? [paths.archive] : []),
        ...[...instanceHashes, ...outputs.values()].map(contentFile),
      ],
      dataFaults: (contest) => releasedDataFaults(stated, contest),
      hasFormerVerdict: (entry) => hasFormerVerdict(entry, stated),
      notes: former.length > 0 ? [{ check: 'runs', status: 'warn', message }] : [],
    },
  };
}
