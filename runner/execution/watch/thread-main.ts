/** The thread that makes one lane's runs. It holds their limits and copies their outputs, and does nothing else. */
import { parentPort, workerData } from 'node:worker_threads';
import { release } from '../../sandbox/copying/bytes.js';
import { mayHaveLostTime, mayHaveWaited, mayHideMemory, secondsBefore } from '../../sandbox/enforcing/stalls.js';
import { execute, type Execution } from '../../sandbox/execute.js';
import { Stalled } from '../../sandbox/faults.js';
import { sandboxFrom } from '../../sandbox/recipe.js';
import type { Job } from '../../sandbox/sandbox.js';
import { SaveSpotter } from '../../saves/save-spotter.js';
import { fillArguments } from '../../submissions/call.js';
import { onlyAsHashed } from '../../submissions/unchanged.js';
import {
  bytesInMemory,
  failureOf,
  LOADED,
  type Order,
  type Report,
  type SolverJob,
  type ThreadSetup,
} from './messages.js';

const MOST_BACKLOG_BYTES = 16 * 2 ** 20;
/** What Linux holds for a reader that does not read. */
const PIPE_BYTES = 2 ** 16;

const { sandbox: recipe, backlog } = workerData as ThreadSetup;
const sandbox = sandboxFrom(recipe);
let stopper = new AbortController();

/** Memory that is not part of Node's shared pool is handed over, and not copied. */
function send(report: Report, ...large: (Uint8Array | undefined)[]): void {
  const own = large.filter(
    (bytes) => bytes && bytes.length > Buffer.poolSize && bytes.length === bytes.buffer.byteLength,
  );
  parentPort!.postMessage(
    report,
    own.map((bytes) => bytes!.buffer as ArrayBuffer),
  );
}

async function run({ submission, seed, input, output, cores, ...settings }: SolverJob): Promise<Execution> {
  const { limits, budgetSeconds: seconds } = settings;
  const { program, call } = submission;
  const outlet = {
    send(spotted: Report): void {
      Atomics.add(backlog, 0, bytesInMemory(spotted)?.length ?? 0);
      send(spotted, bytesInMemory(spotted));
    },
    isCongested: () => Atomics.load(backlog, 0) > MOST_BACKLOG_BYTES,
    fail: (fault: unknown) => stopper.abort(fault),
  };
  const spotter = new SaveSpotter({ ...settings, printed: call.stdout === 'solution' }, outlet);
  let stoodIdle = false;
  const job: Job = {
    ...{ program, input, output, limits, cores, stdin: call.stdin === 'instance' },
    arguments: (paths) => fillArguments(call, { ...paths, seconds, seed, cores: limits.cores }),
    vetCopy: onlyAsHashed(submission),
    observe: spotter.observe,
    onStdout: spotter.onStdout,
    onStall(stall, enforcement) {
      if (mayHideMemory(stall, limits, enforcement))
        throw new Stalled('The harness was suspended or stalled, and could not keep the memory limit.');
      if (mayHaveLostTime(stall, limits))
        throw new Stalled('The harness was suspended or stalled, and the solver may have stood still with it.');
      stoodIdle ||= mayHaveWaited(stall, limits);
      outlet.send({
        kind: 'blind',
        cause: 'stall',
        fromMs: stall.fromMs,
        toMs: stall.toMs,
        cpuSeconds: secondsBefore(stall, limits),
      });
    },
  };
  const execution = await execute(sandbox, job, stopper.signal).finally(() => spotter.flush());
  const longestLog = Math.max(execution.stdout.length, execution.stderr.length);
  if (!stoodIdle || longestLog < Math.min(PIPE_BYTES, limits.logBytes)) return execution;
  if (execution.output.kind === 'file') release(execution.output.bytes);
  throw new Stalled('The harness was suspended or stalled, and the solver may have had to wait for it.');
}

parentPort!.postMessage(LOADED);
parentPort!.on('message', (order: Order) => {
  if (order.kind === 'stop') return stopper.abort();
  stopper = new AbortController();
  run(order.job).then(
    (execution) => send({ kind: 'ended', execution }, execution.stdout, execution.stderr),
    (error: unknown) => send(failureOf(error)),
  );
});
