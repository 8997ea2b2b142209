/** Settings about instances and ranking that are right alone, and wrong together. */
import { roundOf } from '../../results/rounds/round-of.js';
import { quote, type InputError } from '../../support/errors.js';
import type { Settings } from './settings.js';
import type { YamlFile } from './yaml-file.js';

export function* ruleMistakes({ content, fault, mistakes }: YamlFile<Settings>): Generator<InputError> {
  const { instances, ranking } = content;
  const sets = Object.entries(content.sets ?? {});
  // A setting that is mistaken has been left out, which would cause further mistakes here.
  const isSound = (...keys: string[]): boolean => !mistakes.some(({ setting }) => keys.includes(String(setting[0])));
  if (!isSound('instances', 'sets')) return;
  if (sets.some(([name]) => name.trim() === '')) yield fault(['sets'], 'A set has no name. Give it one.');
  if (!instances && sets.length === 0) yield fault(['instances'], '"instances" is missing. Add it.');
  else if (!instances && sets.every(([, { ranked }]) => !ranked))
    yield fault(['sets'], 'No set is ranked, so there would be no standings. Add one, or remove a "ranked: false".');
  if (!isSound('ranking')) return;

  if (typeof ranking === 'object' && roundOf(content).hasPrizes)
    yield fault(
      ['ranking'],
      `Prizes decide Round 1. To rank handed-in solutions by ${ranking.rule === 'points' ? 'points' : 'a formula'}, set "round: 3".`,
    );
  if (typeof ranking === 'string' || ranking.rule !== 'points') {
    for (const [name] of sets.filter(([, { points }]) => points))
      yield fault(
        ['sets', name, 'points'],
        'These points would not count. Add "ranking: {rule: points}", or remove them.',
      );
  } else if (ranking.points.length === 0) {
    const [lacking] = sets.find(([, { points, ranked }]) => ranked && !points) ?? [];
    const owner = lacking === undefined ? instances && '"instances"' : `the set ${quote(lacking)}`;
    if (owner) yield fault(['ranking'], `There are no points for ${owner}. Add "points" here, such as [10, 7, 5].`);
  }
}
