/** Parses and scores one output. It runs in a piscina worker, on the core that it is given. */
import { readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { workerData } from 'piscina';
import { verdictOf } from '../../../results/xhstt/verdict.js';
import type { Instance } from '../../../xhstt/model.js';
import { parseInstance } from '../../../xhstt/read/archive.js';
import { readOutputInChunks } from '../../../xhstt/read/solver-output.js';
import { pin } from '../../host/affinity.js';
import { chunksOf, type Bytes } from '../../sandbox/copying/bytes.js';
import type { Judgement } from '../problem.js';
import { solutionHash } from './solution-hash.js';

export interface ScoringTask {
  readonly instance: Uint8Array;
  readonly output: Bytes;
}

const { cpu } = workerData as { cpu: number | undefined };
if (cpu !== undefined && process.platform === 'linux') pin(Number(basename(readlinkSync('/proc/thread-self'))), [cpu]);

let latest: { bytes: Buffer; instance: Instance } | undefined;

export default function score(task: ScoringTask): Judgement {
  if (!latest?.bytes.equals(task.instance)) {
    const bytes = Buffer.from(task.instance);
    latest = { bytes, instance: parseInstance(bytes.toString()) };
  }
  const notes = new Set<string>();
  const completion = readOutputInChunks(
    () => chunksOf(task.output),
    latest.instance,
    ({ message }) => notes.add(message),
  );
  return {
    verdict: verdictOf(completion),
    notes: [...notes],
    solutionHash: completion.valid ? solutionHash(completion.solution) : undefined,
  };
}
