/** The nodes that a competition's tasks could go to. */
import { InputError, WorkError } from '../../support/errors.js';
import { nodeStates, type NodeState } from './client.js';
import { optionValue } from './sbatch-options.js';

/** `lines` are the organizer's options, and `nodes` narrows the choice, in Slurm's notation. */
export async function candidateNodes(lines: readonly string[], nodes?: string): Promise<NodeState[]> {
  const partition = optionValue(lines, 'partition');
  const listed = await nodeStates(
    { partition, nodes: nodes ?? optionValue(lines, 'nodelist') },
    optionValue(lines, 'clusters'),
  );
  const inPartition = listed.filter(({ inDefaultPartition }) => partition !== undefined || inDefaultPartition);
  if (inPartition.length > 0) return [...new Map(inPartition.map((node) => [node.name, node])).values()];
  throw new WorkError(
    'Slurm lists no such node in the partition. Check "slurm.partition" and --nodes against "sinfo".',
  );
}

/** Slurm may queue a task that no node can ever take. */
export function requireLargeNode(nodes: readonly NodeState[], cores: number): void {
  const most = nodes.reduce((largest, { cpus, threadsPerCore }) => Math.max(largest, cpus / threadsPerCore), 0);
  if (cores === 1 || nodes.length === 0 || !(most < cores)) return;
  throw new InputError(
    `Each run needs ${cores} physical cores, and the largest node has only ${most}. Choose another "slurm.partition", or lower "cores".`,
  );
}
