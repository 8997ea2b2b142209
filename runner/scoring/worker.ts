/** Parses, scores and compresses what one run left. It runs in a piscina worker, on that run's own core. */
import { createHash } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { gzipSync } from 'node:zlib';
import { workerData } from 'piscina';
import type { RunFiles, Verdict } from '../../results/record.js';
import { verdictOf } from '../../results/verdict.js';
import type { Instance, Solution } from '../../xhstt/model.js';
import { parseInstance } from '../../xhstt/read/archive.js';
import { readSolverOutput } from '../../xhstt/read/solver-output.js';
import { pin } from '../host/machine.js';
import type { Output } from '../sandbox/output.js';

export interface ScoringTask {
  readonly instanceXml: string;
  readonly output: Output;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
  /** For an output that has already proved too much to score: only compress it. */
  readonly unscorable?: string;
}

export interface Scored {
  readonly verdict: Verdict;
  readonly files: RunFiles;
  /** What HSEval would not accept in the output's form. */
  readonly notes: readonly string[];
  /** Equal for equal timetables, however they are written. */
  readonly timetableHash: string | undefined;
}

const { cpu } = workerData as { cpu: number | undefined };
if (cpu !== undefined && process.platform === 'linux') pin(Number(basename(readlinkSync('/proc/thread-self'))), [cpu]);

let latest: { xml: string; instance: Instance } | undefined;

function hashOf({ pieces }: Solution): string {
  const lines = pieces.map(({ event, duration, time, resources }) => [event, duration, time, ...resources].join());
  return createHash('sha256').update(lines.sort().join('\n')).digest('hex');
}

function judge({ instanceXml, output, unscorable }: ScoringTask): Omit<Scored, 'files'> {
  const unscored = (verdict: Verdict): Omit<Scored, 'files'> => ({ verdict, notes: [], timetableHash: undefined });
  if (output.kind === 'missing') return unscored({ solution: 'missing' });
  if (output.kind === 'unusable') return unscored({ solution: 'invalid', reason: output.reason });
  if (unscorable !== undefined) return unscored({ solution: 'invalid', reason: unscorable });
  if (latest?.xml !== instanceXml) latest = { xml: instanceXml, instance: parseInstance(instanceXml) };
  const notes = new Set<string>();
  const completion = readSolverOutput(output.bytes, latest.instance, ({ message }) => notes.add(message));
  return {
    verdict: verdictOf(completion),
    notes: [...notes],
    timetableHash: completion.valid ? hashOf(completion.solution) : undefined,
  };
}

export default function score(task: ScoringTask): Scored {
  // A small Buffer is a view on a shared pool, all of which would be copied to the main thread.
  const pack = (bytes: Uint8Array): Uint8Array => new Uint8Array(gzipSync(bytes));
  const output = task.output.kind === 'file' ? pack(task.output.bytes) : null;
  return { ...judge(task), files: { output, stdout: pack(task.stdout), stderr: pack(task.stderr) } };
}
