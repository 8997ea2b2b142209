/** Names cut to a width, in such a way that different names keep different labels. */
import { groupBy } from '../../../support/group-by.js';

/** A generous average for the charts' font. */
const CHARACTER_WIDTH = 8.2;

type Characters = readonly string[];

function cutEnd(name: Characters, room: number): string {
  return name.length > room ? `${name.slice(0, Math.max(0, room - 1)).join('')}…` : name.join('');
}

/** The start of the name, and then what follows `from`. The start takes whatever room that leaves. */
function cutBefore(name: Characters, from: number, room: number): string {
  const start = Math.max(Math.floor(room / 3), room - 1 - (name.length - from));
  if (name.length <= room || from <= start) return cutEnd(name, room);
  return `${name.slice(0, start).join('')}…${cutEnd(name.slice(from), room - start - 1)}`;
}

function sharedLength(a: Characters, b: Characters): number {
  const at = a.findIndex((character, position) => character !== b[position]);
  return at < 0 ? a.length : at;
}

/** Ways to cut names that start alike, from the most readable. Each name shows where it parts from the most similar. */
function cutsOf(alike: readonly Characters[], room: number): string[][] {
  const partings = alike.map((name) =>
    Math.max(...alike.map((other) => (other === name ? 0 : sharedLength(name, other)))),
  );
  const wordAt = (name: Characters, at: number): number =>
    name.slice(0, at).findLastIndex((character) => /[^\p{L}\p{N}]/u.test(character)) + 1;
  const first = Math.min(...partings);
  return [
    alike.map((name) => cutBefore(name, wordAt(name, first), room)),
    alike.map((name, at) => cutBefore(name, wordAt(name, partings[at]!), room)),
    alike.map((name) => cutBefore(name, name.length - Math.floor(room / 2), room)),
    alike.map((name, at) => cutBefore(name, partings[at]!, room)),
  ];
}

/** A label for each name, in their order. Where no cut tells some apart, they are numbered. */
export function shortLabels(names: readonly string[], width: number): string[] {
  const room = Math.max(6, Math.floor(width / CHARACTER_WIDTH));
  const groups = groupBy([...new Set(names)], (name) => cutEnd([...name], room));
  const taken = new Set(groups.keys());
  const labels = new Map<string, string>();
  for (const [plain, group] of groups) {
    const alike = group.map((name) => [...name]);
    const isClear = (cut: string[]): boolean =>
      new Set(cut).size === cut.length && cut.every((label) => label === plain || !taken.has(label));
    const cut = group.length === 1 ? [plain] : cutsOf(alike, room).find(isClear);
    group.forEach((name, at) => {
      const number = ` #${labels.size + 1}`;
      labels.set(name, cut?.[at] ?? cutEnd(alike[at]!, room - number.length) + number);
      taken.add(labels.get(name)!);
    });
  }
  return names.map((name) => labels.get(name)!);
}

export function textWidth(texts: readonly string[]): number {
  return Math.ceil(CHARACTER_WIDTH * texts.reduce((most, { length }) => Math.max(most, length), 0));
}
