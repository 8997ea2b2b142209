import { expect, test } from 'vitest';
import { Random } from '../../solvers/random-numbers.js';
import { ExactCover } from '../../solvers/search-methods/exact-cover.js';
import { pack } from '../../solvers/search-methods/packed-school.js';
import { SearchState } from '../../solvers/search-methods/state.js';
import { parseInstance } from '../../xhstt/read/archive.js';
import { rejudge } from './archives.js';

const upTo = (count) => [...Array(count).keys()];

test('the exact cover finds the 92 ways to place eight queens', () => {
  const squares = upTo(8).flatMap((row) => upTo(8).map((file) => [row, 8 + file, 16 + row + file, 38 + row - file]));
  const covers = [...new ExactCover(squares, 46, upTo(16)).covers()].filter(Boolean);
  expect(new Set(covers.map((cover) => cover.toSorted().join())).size).toBe(92);
  expect(covers).toHaveLength(92);
});

/** So many classes, teachers and rooms, all busy at every time of a hidden timetable. */
function packedSchool(size, times) {
  const random = new Random(1);
  const named = (tag, id, content = '') => `<${tag} Id="${id}"><Name>${id}</Name>${content}</${tag}>`;
  const list = (tag, ids) => `<${tag}s>${ids.map((id) => `<${tag} Reference="${id}"/>`).join('')}</${tag}s>`;
  const resources = upTo(3 * size).map((at) => `r${at}`);
  const lessons = upTo(times).flatMap(() => {
    const orders = upTo(3).map((kind) => random.shuffle(resources.slice(kind * size, (kind + 1) * size)));
    return upTo(size).map((at) => orders.map((order) => order[at]));
  });
  const hard = (type, points) =>
    named(
      `${type}Constraint`,
      type,
      `<Required>true</Required><Weight>1</Weight><CostFunction>Linear</CostFunction><AppliesTo>${points}</AppliesTo>`,
    );
  return parseInstance(`<Instance Id="packed">
    <MetaData><Name/><Contributor/><Date/><Country/><Description/></MetaData>
    <Times>${upTo(times)
      .map((at) => named('Time', `t${at}`))
      .join('')}</Times>
    <Resources><ResourceTypes>${named('ResourceType', 'any')}</ResourceTypes>
      ${resources.map((id) => named('Resource', id, '<ResourceType Reference="any"/>')).join('')}</Resources>
    <Events>${lessons.map((ids, at) => named('Event', `e${at}`, `<Duration>1</Duration>${list('Resource', ids)}`)).join('')}</Events>
    <Constraints>${hard(
      'AssignTime',
      list(
        'Event',
        lessons.map((_, at) => `e${at}`),
      ),
    )}
      ${hard('AvoidClashes', list('Resource', resources))}</Constraints></Instance>`);
}

test('packing gives a school that is packed solid a timetable without a clash', () => {
  const state = new SearchState({ instance: packedSchool(9, 20), seed: 1 });
  expect(state.best.infeasibility).toBeGreaterThan(0);
  const rounds = pack(state, 1);
  for (let round = 0; round < 2000 && !rounds.next().done; round++);
  expect(rejudge(state.best.toSolution())).toEqual({ infeasibility: 0, objective: 0 });
});
