/** Writes a contest's entries and their outputs, a few at a time. */
import { gzipSync } from 'node:zlib';
import { sha256 } from '../../support/hash.js';
import { printableLines } from '../../support/printable.js';
import type { Contest, Entry } from '../contest.js';
import type { RunRecord } from '../record.js';
import { saveRow } from '../save-rows.js';
import { contentFile, entriesFile } from './format.js';
import { sourceOf } from './head.js';
import { plainVerdict, publishedRun } from './runs.js';
import type { Machine, PublishedEntry, PublishedHead, Source } from './schema.js';

export interface DataFile {
  readonly path: string;
  /** Bytes are gzipped. */
  readonly content: string | Uint8Array;
}

/** Packed. An invalid output may be anything, so a large one is not worth its room. */
const LARGEST_INVALID_OUTPUT = 2 ** 20;

/** A file of entries ends once it is this long. Even at three bytes to a character it stays under the largest size. */
const PART_CHARACTERS = 4_000_000;

/** Of the text as its page shows it. */
function logsHash({ stdout, stderr }: ReturnType<NonNullable<Entry['loadLogs']>>): string {
  return sha256(JSON.stringify([stdout, stderr].map(printableLines)));
}

export class EntryFiles {
  readonly parts: PublishedHead['entryFiles'] = [];
  readonly machines: Machine[] = [];
  private readonly source: Source;
  private readonly outputs = new Map<Entry, string>();
  private readonly written = new Set<string>();
  private readonly machineNumbers = new Map<string, number>();
  private lines: string[] = [];
  private characters = 0;
  private lastMachine: (Machine & { readonly number: number }) | undefined;

  /** `hasLogs` is whether the site shows an entry's logs. */
  constructor(
    private readonly contest: Contest,
    private readonly hasLogs: (entry: Entry) => boolean,
  ) {
    this.source = sourceOf(contest);
  }

  /** The path of the output of an entry that has been added, if it is published. */
  outputPath(entry: Entry): string | undefined {
    const hash = this.outputs.get(entry);
    return hash && contentFile(hash);
  }

  /** A file that is named by its content, unless the site has it already. */
  contentOnce(hash: string, gzipped: () => Uint8Array): DataFile[] {
    return this.written.size < this.written.add(hash).size ? [{ path: contentFile(hash), content: gzipped() }] : [];
  }

  add(entry: Entry): DataFile[] {
    const files = this.outputFile(entry);
    const line = this.withSaves(JSON.stringify(this.published(entry)), entry);
    this.lines.push(line);
    return (this.characters += line.length) < PART_CHARACTERS ? files : [...files, ...this.endPart()];
  }

  endPart(): DataFile[] {
    const { lines, parts } = this;
    if (lines.length === 0) return [];
    const path = entriesFile(parts.length + 1);
    parts.push({ path, entries: lines.length });
    [this.lines, this.characters] = [[], 0];
    return [{ path, content: `[\n${lines.join(',\n')}\n]\n` }];
  }

  /** The saves are most of the data, and are stored as the very text that is wanted. */
  private withSaves(line: string, entry: Entry): string {
    if (!entry.loadSaves || this.source !== 'competition') return line;
    const text = this.contest.files?.savesText?.(entry) ?? JSON.stringify(entry.loadSaves().map(saveRow));
    return `${line.slice(0, -1)},"saves":${text}}`;
  }

  private outputFile(entry: Entry): DataFile[] {
    const output = entry.verdict.solution === 'missing' ? undefined : this.contest.files?.output(entry);
    if (!output) return [];
    let { gzipped } = output;
    const packed = (): Uint8Array => (gzipped ??= gzipSync(output.bytes));
    if (entry.verdict.solution === 'invalid' && packed().length > LARGEST_INVALID_OUTPUT) return [];
    const hash = sha256(output.bytes);
    this.outputs.set(entry, hash);
    return this.contentOnce(hash, packed);
  }

  private machineOf({ host, enforcement }: RunRecord): number {
    const last = this.lastMachine;
    if (last?.host === host && last.enforcement === enforcement) return last.number;
    const key = JSON.stringify([host, enforcement]);
    const number = this.machineNumbers.get(key) ?? this.machines.push({ host, enforcement }) - 1;
    this.machineNumbers.set(key, number);
    this.lastMachine = { host, enforcement, number };
    return number;
  }

  private published(entry: Entry): PublishedEntry {
    const { solver, instance, seed, excluded, receipt, run } = entry;
    const plain = plainVerdict(entry.verdict);
    if (this.source === 'table') return { solver, instance, seed, excluded, verdict: plain };
    if (this.source === 'withheld') {
      const verdict = plain.solution === 'invalid' ? { solution: plain.solution } : plain;
      return { solver, instance, seed, excluded, verdict, receipt };
    }
    const output = this.outputs.get(entry);
    const verdict =
      plain.solution === 'valid'
        ? { ...plain, output: output! }
        : plain.solution === 'invalid'
          ? { ...plain, rejected: output ?? null }
          : plain;
    if (this.source === 'archives') return { solver, instance, seed, excluded, verdict };
    return {
      solver,
      instance,
      seed,
      excluded,
      verdict,
      receipt,
      run: run && publishedRun(run, entry.verdict, this.machineOf(run)),
      logs: this.hasLogs(entry) ? logsHash(entry.loadLogs!()) : undefined,
    };
  }
}
