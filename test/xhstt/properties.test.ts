import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  findViolations,
  InputError,
  NONE,
  parseArchive,
  scoreSolution,
  writeArchive,
  writeReport,
  writeSolution,
} from '../../results/library.js';
import { root } from '../support/itc.js';

// Small random archives that between them use every constraint type and cost function.
const folder = join(root, 'test/solvers/archives');
const texts = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
const instances = texts.map((text) => parseArchive(text).instances[0]);

function timetableOf(instance, random) {
  const below = (limit) => random.next().value % limit;
  const pieces = instance.events.flatMap((event, index) => {
    const own = [];
    for (let left = event.duration, duration; left > 0; left -= duration) {
      duration = 1 + below(left);
      const time = event.time !== NONE ? event.time : below(instance.times.length - duration + 2) - 1;
      const resources = event.slots.map((slot) => {
        const fitting = [NONE, ...instance.resources.keys()].filter(
          (at) => at === NONE || instance.resources[at].type === slot.type,
        );
        return slot.resource !== NONE ? slot.resource : fitting[below(fitting.length)];
      });
      own.push({ event: index, duration, time, resources });
    }
    return own;
  });
  return { instance, pieces };
}

const timetables = fc
  .tuple(fc.constantFrom(...instances), fc.infiniteStream(fc.nat()))
  .map(([instance, random]) => timetableOf(instance, random));

test('writing and reading back keeps every piece and every cost, by the fast path and by the tree', () => {
  fc.assert(
    fc.property(timetables, fc.string({ unit: 'grapheme', minLength: 1 }), (timetable, id) => {
      const plain = writeSolution(timetable, { reportXml: writeReport(timetable) });
      const solutions = [plain, plain.replace('<Events>', '<Events><!-- not plain -->')];
      const notes = [];
      const read = parseArchive(writeArchive({ instances: [timetable.instance], groups: [{ id, solutions }] }), {
        onNote: (note) => notes.push(note),
      });
      expect([notes, read.groups[0].id, read.solutions.length]).toEqual([[], id, 2]);
      for (const { solution } of read.solutions) {
        expect(solution.pieces).toEqual(timetable.pieces);
        expect(scoreSolution(solution)).toEqual(scoreSolution(timetable));
      }
    }),
    { seed: 2011, numRuns: 100 },
  );
});

const SPLINTERS = [
  '<',
  '>',
  '/',
  '"',
  "'",
  '&',
  '&#0;',
  '&#x110000;',
  '<!--',
  '-->',
  '<![CDATA[',
  ']]>',
  '<?',
  '?>',
  '<!',
  '=',
  ' ',
  '\n',
  '\0',
  'é',
  '\ud800',
  '0',
  '9999999999',
  '-',
  '__proto__',
  '<Event/>',
  '</Events>',
];

/** Half of the edits move whole elements and values about, which gets past the well-formedness check. */
function mutate(text, [kind, first, second, splinter]) {
  const pick = (pattern, number) => {
    const all = [...text.matchAll(pattern)];
    return all[number % all.length] ?? Object.assign([''], { index: 0 });
  };
  const swap = ({ index, 0: found }, replacement) =>
    text.slice(0, index) + replacement + text.slice(index + found.length);
  const ELEMENT = /<(\w+)[^<>]*(\/>|>[^<>]*<\/\1>)/g;
  const VALUE = /(?<==")[^"<]*(?=")|(?<=>)[^<>]+(?=<\/)/g;
  const at = first % (text.length + 1);
  return [
    () => text.slice(0, at) + splinter + text.slice(at + (second % 3)),
    () => text.slice(0, at) + text.slice(at + (second % 200)),
    () => swap(pick(ELEMENT, first), ''),
    () => swap(pick(ELEMENT, first), pick(ELEMENT, second)[0]),
    () => swap(pick(VALUE, first), pick(VALUE, second)[0]),
    () => swap(pick(VALUE, first), splinter),
  ][kind]();
}

test('a mutated archive gives a result or a located error, and nothing else', () => {
  const position = fc.noBias(fc.nat());
  const edits = fc.array(fc.tuple(fc.nat(5), position, position, fc.constantFrom(...SPLINTERS)), {
    minLength: 1,
    maxLength: 3,
  });
  const seen = { read: 0, refused: 0 };
  fc.assert(
    fc.property(fc.constantFrom(...texts), edits, (text, chosen) => {
      try {
        for (const one of parseArchive(chosen.reduce(mutate, text)).solutions) {
          if (!one.valid) continue;
          const { infeasibility, objective } = scoreSolution(one.solution);
          expect(findViolations(one.solution).reduce((sum, { cost }) => sum + cost, 0)).toBe(infeasibility + objective);
          expect(Number.isInteger(infeasibility + objective)).toBe(true);
        }
        seen.read++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^archive:\d+:\d+: /);
        seen.refused++;
      }
    }),
    { seed: Number(process.env.MUTATION_SEED ?? 2011), numRuns: Number(process.env.MUTATION_RUNS ?? 1000) },
  );
  expect(Math.min(seen.read, seen.refused)).toBeGreaterThan(100);
});
