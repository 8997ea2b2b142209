/** `itc doctor --slurm`: runs the doctor on the nodes, each in a job that is submitted as a task would be. */
import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { WorkError } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import { count } from '../../support/phrases.js';
import { shellQuote } from '../../support/shell.js';
import type { Finding } from '../check/findings.js';
import type { SlurmSettings } from '../competition/settings.js';
import { candidateNodes, requireLargeNode } from './candidate-nodes.js';
import { cancelJob, SlurmError, submitScript, taskStates, type NodeState, type TaskState } from './client.js';
import { chooseOptions, optionValue } from './sbatch-options.js';
import { batchScript, nodeCommand } from './script.js';

/** Administrators object to a job for each of a thousand nodes. */
const MOST_NODES = 32;
const POLL_MS = { first: 500, growth: 1.2, longest: 10_000 };
const OUT_OF_SERVICE = /^(down|drain|fail|maint|future|inval)|\*$/;

export interface NodeFinding extends Finding {
  readonly node: string;
}

interface Options {
  /** A folder that the nodes share. */
  readonly shared: string;
  readonly settings: SlurmSettings;
  /** Of each run. */
  readonly cores: number;
  /** In Slurm's notation. */
  readonly nodes: string | undefined;
  readonly timeoutSeconds: number;
  readonly tell: (message: string) => void;
  readonly interrupt: AbortSignal;
}

/** One node of each kind, then a second of each, and so on; idle nodes first within a kind. */
export function sampleNodes(nodes: readonly NodeState[], most: number): NodeState[] {
  const busy = ({ state }: NodeState): number => Number(!state.startsWith('idle'));
  const taken = new Map<string, number>();
  return [...nodes]
    .sort((a, b) => busy(a) - busy(b))
    .map((node) => ({ node, turn: taken.set(node.kind, (taken.get(node.kind) ?? 0) + 1).get(node.kind)! }))
    .sort((a, b) => a.turn - b.turn)
    .slice(0, most)
    .map(({ node }) => node);
}

const jobFinding = (status: Finding['status'], message: string): Finding[] => [{ check: 'job', status, message }];

function findingsOf(path: string, job: TaskState | undefined): Finding[] {
  if (job?.ended === false)
    return jobFinding(
      'warn',
      `Not examined in time; Slurm's reason is "${job.reason}". Raise --timeout, or try later.`,
    );
  const read = (ending: string): string =>
    existsSync(path + ending) ? readFileSync(path + ending, 'utf8').trim() : '';
  try {
    // Nodes never open the database, so they need no locks.
    const findings = (JSON.parse(read('.json')) as Finding[]).filter(({ check }) => check !== 'locks');
    return [...jobFinding('ok', 'The node sees Node, the harness and the shared folder.'), ...findings];
  } catch {
    const cause = read('.log').slice(-1000) || 'It left no log.';
    return jobFinding('fail', `${cause}\nThe node must see Node, the harness and the shared folder at the same paths.`);
  }
}

export async function examineNodes(options: Options): Promise<NodeFinding[]> {
  const { shared, settings, cores, timeoutSeconds, tell, interrupt } = options;
  const { lines } = chooseOptions(settings);
  const clusters = optionValue(lines, 'clusters');
  const all = await candidateNodes(lines, options.nodes);
  requireLargeNode(all, cores);
  const working = all.filter(({ state, cpus }) => !OUT_OF_SERVICE.test(state) && cpus >= cores);
  const name = `itc-doctor-${randomBytes(6).toString('hex')}`;
  const folder = join(shared, name);
  const jobs = new Map<string, string>();
  let states: TaskState[] = [];
  try {
    for (const { name: node } of sampleNodes(working, options.nodes ? Infinity : MOST_NODES)) {
      interrupt.throwIfAborted();
      const path = shellQuote(join(folder, node));
      const command = `${nodeCommand('runner/cli/main.js', 'doctor', '--format', 'json')} >${path}.json 2>>${path}.log`;
      const needs = { cores, minutes: 2, memoryBytes: 0, log: `${node}.log`, fixed: [`--nodelist=${node}`], command };
      writeFileAtomically(join(folder, `${node}.sh`), batchScript({ name, folder, options: lines }, needs));
      try {
        jobs.set(node, await submitScript(folder, `${node}.sh`));
      } catch (error) {
        // The settings rule this node out.
        if (!(error instanceof SlurmError && error.kind === 'no-node')) throw error;
      }
    }
    if (jobs.size === 0)
      throw new WorkError('No working node fits the "slurm" settings. See "sinfo", or name some with --nodes.');
    tell(`Examining ${jobs.size} of the partition's ${count(all.length, 'node')}, for up to ${timeoutSeconds} s.`);
    const deadline = performance.now() + timeoutSeconds * 1000;
    for (let pause = POLL_MS.first; ; pause = Math.min(POLL_MS.longest, pause * POLL_MS.growth)) {
      await sleep(pause, undefined, { signal: interrupt });
      states = await taskStates([name], clusters);
      if (states.every(({ ended }) => ended) || performance.now() > deadline) break;
    }
    return all.flatMap(({ name: node, state }) => {
      const job = states.find(({ jobId }) => jobId === jobs.get(node));
      const unexamined = OUT_OF_SERVICE.test(state) ? jobFinding('warn', `Not examined: the node is ${state}.`) : [];
      return (jobs.has(node) ? findingsOf(join(folder, node), job) : unexamined).map((one) => ({ node, ...one }));
    });
  } finally {
    if (jobs.size > 0) await cancelJob(name, clusters).catch(() => undefined);
    rmSync(folder, { recursive: true, force: true });
  }
}
