/** The outputs that a rescore needs, should the judge have been wrong about those that it found invalid. */
import type { Choice } from './counted.js';
import type { Snapshot } from './snapshot.js';

/** Of the rejected outputs, so many are kept of all, and so many of those within the budget. */
const MOST = { rejected: 3, bytes: 64 * 2 ** 20 };

/** In the order of `outputs`, with the two that are kept anyway; or none, if there are no others. */
export function candidatesAmong(
  { outputs, budgetSeconds }: Pick<Choice<Snapshot>, 'outputs' | 'budgetSeconds'>,
  { last, timely }: Record<'last' | 'timely', Snapshot | undefined>,
): Snapshot[] {
  // Those that were not judged lie behind a save, and could not have counted.
  const rejected = outputs.filter(({ judgement }) => judgement?.verdict.solution === 'invalid');
  const inTime = rejected.filter(({ cpuSeconds }) => cpuSeconds <= budgetSeconds);
  let room = MOST.bytes;
  const others = [...new Set([...inTime.slice(0, MOST.rejected), ...rejected.slice(0, MOST.rejected)])]
    .filter((one) => one !== last && one !== timely)
    .filter(({ bytes }) => (room -= bytes.length) >= 0);
  return others.length === 0 ? [] : outputs.filter((one) => one === last || one === timely || others.includes(one));
}
