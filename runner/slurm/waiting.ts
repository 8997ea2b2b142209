/** Puts into words why Slurm does not start a task. */
import { count } from '../../support/phrases.js';
import type { TaskState } from './client.js';

const RESUBMIT = 'Cancel the jobs with "itc run --slurm --cancel", and';

/** Reasons that do not pass by themselves, each with its next step. */
const FOR_GOOD: readonly [RegExp, string][] = [
  [
    /^PartitionTimeLimit|MaxWallDurationPerJob/,
    `A task asks for more time than is allowed. ${RESUBMIT} lower "slurm.runsPerTask" or choose another partition.`,
  ],
  [/^BadConstraints/, `No node fits. ${RESUBMIT} check "slurm.constraint" and "slurm.options".`],
  [
    // Until its scheduler has looked at a new job, Slurm says no more than this of any limit, that on time included.
    /^PartitionConfig/,
    `A task does not fit its partition's limits on time, memory or size. ${RESUBMIT} check "slurm.runsPerTask", "memoryLimit" and "slurm.partition".`,
  ],
  [
    /^PartitionNodeLimit|Max\w+Per(Job|Node)|^QOSMin|^MaxMemPerLimit/,
    `A task does not fit the limits of its partition or QOS. ${RESUBMIT} check "memoryLimit" and the "slurm" settings.`,
  ],
  [
    /^Invalid(Account|QOS)|^(Account|QOS)NotAllowed|not permitted to use this partition|^DependencyNeverSatisfied/,
    `${RESUBMIT} check the account, the QOS and the other "slurm" settings.`,
  ],
];

/** Reasons that last until someone acts, which someone may well do. */
const FOR_NOW: readonly [RegExp, string][] = [
  [/held/i, 'They are held; "scontrol release" lets them go.'],
  [/^Partition(Down|Inactive)/, 'The partition is closed; see "sinfo".'],
  [/ReqNodeNotAvail|DOWN, DRAINED/, 'Their nodes are down, drained or reserved; see "sinfo -R".'],
  [/^(Assoc|QOS)/, 'Your account is at one of its limits.'],
];

/** Tasks that wait for one another. */
const IN_TURN = /^(Dependency|JobArrayTaskLimit)$/;

function explain(reason: string, advice: typeof FOR_GOOD): string | undefined {
  const words = advice.find(([pattern]) => pattern.test(reason))?.[1];
  return words && `Slurm's reason is "${reason}". ${words}`;
}

/** One message for each reason that is more than the usual wait for a turn. */
export function waitingWarnings(queue: readonly TaskState[]): string[] {
  const reasons = new Set(queue.filter(({ state }) => state === 'PENDING').map(({ reason }) => reason));
  const messages = [...reasons].flatMap((reason) => explain(reason, [...FOR_GOOD, ...FOR_NOW]) ?? []);
  return messages.map((message) => `Some tasks cannot start. ${message}`);
}

/** Why nothing in the queue will ever run, if that is so. */
export function whyStuck(queue: readonly TaskState[]): string | undefined {
  const causes = queue
    .filter(({ state, reason }) => state !== 'PENDING' || !IN_TURN.test(reason))
    .map(({ state, reason }) => (state === 'PENDING' ? explain(reason, FOR_GOOD) : undefined));
  return causes.includes(undefined) ? undefined : causes[0];
}

/** For `runs` that Slurm would not take, with `queued` of the competition's tasks in its queue. */
export function backlogNotice(runs: number, queued: number): string {
  const notice = `Slurm takes no more jobs for now, so ${count(runs, 'run')} will follow later.`;
  if (queued > 0) return notice;
  return `${notice} The cluster is at its MaxJobCount, where an ended job counts for MinJobAge, usually five minutes.`;
}
