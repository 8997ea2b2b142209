/** From a run's settled outputs to the files that are stored. */
import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import type { Candidate, RunFiles } from '../../results/record.js';
import type { Judgement } from '../problem/problem.js';
import { chunksOf, type Bytes } from '../sandbox/copying/bytes.js';
import { CappedLog } from '../sandbox/enforcing/capped-log.js';
import type { Execution } from '../sandbox/execute.js';
import type { Settled } from './settle.js';

/** As a solver's log by default. */
const VALIDATOR_LOG_BYTES = 2 ** 20;

/** A failure on either side reaches the reader of the result. */
const pack = (bytes: Bytes): Promise<Buffer> =>
  buffer(pipeline(Readable.from(chunksOf(bytes)), createGzip(), () => undefined));

/** Null where no validator was asked. */
export async function packValidatorLog(judgement: Pick<Judgement, 'transcript'> | undefined): Promise<Buffer | null> {
  if (!judgement?.transcript) return null;
  const log = new CappedLog(VALIDATOR_LOG_BYTES);
  log.append(Buffer.from(judgement.transcript.printed));
  return pack(log.contents());
}

export async function packFiles(settled: Settled, { stdout, stderr }: Execution): Promise<RunFiles> {
  const { last, timely, saves } = settled;
  const packed = new Map<Bytes, Buffer>();
  const packOnce = async (bytes: Bytes): Promise<Buffer> =>
    packed.get(bytes) ?? packed.set(bytes, await pack(bytes)).get(bytes)!;
  const candidates: Candidate[] = [];
  for (const { cpuSeconds, bytes } of settled.candidates)
    candidates.push({ cpuSeconds, output: await packOnce(bytes) });
  return {
    output: last.bytes && (await packOnce(last.bytes)),
    timelyOutput: timely?.bytes ? await packOnce(timely.bytes) : null,
    stdout: await pack(stdout),
    stderr: await pack(stderr),
    validatorLog: await packValidatorLog(last),
    timelyValidatorLog: await packValidatorLog(timely),
    candidates,
    saves,
  };
}
