/** Sets of instances, as the standings see them. */
import { didYouMean, InputError, quote } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import type { InstanceSet, Rules } from '../rules.js';

type SetRules = Pick<Rules, 'sets' | 'onlySet'>;

/** Gives an instance's set, or undefined for one that is in none. */
export function setFinder({ sets = [] }: SetRules): (instance: string) => InstanceSet | undefined {
  const byInstance = new Map(sets.flatMap((set) => set.instances.map((id) => [id, set] as const)));
  return (instance) => byInstance.get(instance);
}

/** Whether the results on an instance take part in the standings. */
export function countingTest(rules: SetRules): (instance: string) => boolean {
  const setOf = setFinder(rules);
  const { onlySet } = rules;
  return (instance) => (onlySet === undefined ? setOf(instance)?.ranked !== false : setOf(instance)?.name === onlySet);
}

/**
 * The rules for the standings on one set alone. One that is not ranked needs no points, and then goes by average rank.
 * Without a name they stay as they are.
 */
export function narrowedTo(rules: Rules, name: string | undefined): Rules {
  if (name === undefined) return rules;
  const names = rules.sets?.map((set) => set.name) ?? [];
  const set = rules.sets?.find((one) => one.name === name);
  if (set) {
    const { ranking } = rules;
    const lacksPoints = typeof ranking === 'object' && ranking.rule === 'points' && !(set.points ?? ranking.points)[0];
    return { ...rules, ranking: lacksPoints && !set.ranked ? 'by-case' : ranking, onlySet: name };
  }
  const others = names.length > 0 ? ` Choose from ${list(names.map(quote))}.` : ' There are no sets: leave out --set.';
  throw new InputError(`There is no set ${quote(name)}.${didYouMean(name, names) || others}`);
}

/** Those whose release is set for a time after `time`, which is ISO 8601 in UTC. */
export function unreleasedSets({ sets = [] }: SetRules, time: string): InstanceSet[] {
  return sets.filter(({ release }) => release !== null && release !== 'now' && release > time);
}
