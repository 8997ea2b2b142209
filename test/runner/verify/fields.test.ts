import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { writeReport } from '../../../runner/operations/report.js';
import { verifySite } from '../../../runner/operations/verify.js';
import { ORGANIZERS_WORD } from '../../../runner/verify/organizers-word.js';
import { InputError } from '../../../support/errors.js';
import { canSandbox } from '../../support/competition.js';
import { root } from '../../support/itc.js';
import { copyOf, editJson, failuresOf, findingsOf, readJson, writePagesAgain } from '../../support/sites.js';
import { prizeCup, timedCup } from './cups.js';

/** Of each site. A larger number, from the environment, tries them all. */
const TRIED = Number(process.env.FORGERIES ?? 70);

const FILES = { 'data/results.json': [], 'data/entries-1.json': ['entries'] };

function others(value) {
  if (typeof value === 'number') return [value + 1, value - 1];
  if (typeof value === 'boolean') return [!value];
  if (typeof value !== 'string') return value === null ? [1, 'x', 'f'.repeat(64)] : [null];
  if (/^\d{4}-.*Z$/.test(value)) return [value.replace(/^\d{4}/, (year) => year - 1)];
  return [value.slice(0, -1) + (value.endsWith('0') ? '1' : '0'), null];
}

/** Fields that the schema knows, and that may be absent. */
const OPTIONAL = {
  ...{ forged: 1, maximize: false, decimals: 0, sets: [], awards: [], prizes: 1, title: 'x', logs: 'f'.repeat(64) },
  ...{ cores: 1, clock: 'wall', saves: [], receipt: { receivedAt: '2020-01-01T00:00:00.000Z', order: 0 } },
};

/** Every way to change, add or delete one field at or below `path`. */
function* forgeries(value, path = []) {
  if (path.length > 0) for (const other of [...others(value), undefined]) yield { path, value: other };
  if (typeof value !== 'object' || value === null) return;
  if (Array.isArray(value)) yield { path: [...path, value.length], value: value.at(-1) ?? 'x' };
  else
    for (const [key, added] of Object.entries(OPTIONAL))
      if (!(key in value)) yield { path: [...path, key], value: added };
  for (const [key, inner] of Object.entries(value))
    yield* forgeries(inner, [...path, Array.isArray(value) ? Number(key) : key]);
}

function forge(data, { path, value }) {
  const holder = path.slice(0, -1).reduce((inner, key) => inner[key], data);
  if (value === undefined && Array.isArray(holder)) holder.splice(path.at(-1), 1);
  else holder[path.at(-1)] = value;
}

/** One for each field and kind of change, wherever in a list it lies. */
function forgeriesOf(site) {
  const all = Object.entries(FILES).flatMap(([file, top]) =>
    [...forgeries(readJson(site, file))].map((one) => {
      const field = [...top, ...one.path.filter((step) => typeof step === 'string')].join('.');
      return { ...one, file, field };
    }),
  );
  const shuffled = fc.sample(fc.shuffledSubarray(all, { minLength: all.length }), { seed: 2011, numRuns: 1 })[0];
  return [
    ...new Map(shuffled.map((one) => [`${one.field} ${typeof one.path.at(-1)} ${typeof one.value}`, one])).values(),
  ];
}

async function verifies(site, seal) {
  try {
    return (await verifySite(site, { seal })).verified;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

const POINTS = {
  instances: undefined,
  sets: {
    open: { instances: ['instances/school.xml'], release: 'now' },
    final: { instances: ['instances/other.xml'] },
  },
  ranking: { rule: 'points', points: [5, 3] },
};

describe.skipIf(!canSandbox)("any one field of a site's data", () => {
  test.each([
    ['runs', () => timedCup(POINTS)],
    ['prizes', prizeCup],
  ])(
    "of %s is checked, or is listed as the organizer's word",
    async (_, makeCup) => {
      const cup = await makeCup();
      const [honest, seal] = [join(cup, 'site'), join(cup, 'seal.json')];
      await writeReport(cup, { out: honest, logs: true, reveal: true });
      expect(await failuresOf(honest, { seal })).toEqual([]);
      const word = /word: (?:.*word: )(.*)\./
        .exec((await findingsOf('ok', honest, { seal })).join('\n'))[1]
        .split(', ');

      const all = forgeriesOf(honest);
      // A field that no site has is refused at once, and would take most of the turns.
      const isForeign = ({ path }) => path.at(-1) in OPTIONAL;
      const chosen = [
        ...all.filter((one) => !isForeign(one)).slice(0, TRIED),
        ...all.filter(isForeign).slice(0, TRIED / 4),
      ];
      const believed = [];
      for (const forgery of chosen) {
        const site = copyOf(honest);
        editJson(join(site, forgery.file), (data) => forge(data, forgery));
        // Data that gives no pages keeps the honest ones.
        await writePagesAgain(site).catch(() => undefined);
        if (await verifies(site, seal)) believed.push(forgery);
        rmSync(site, { recursive: true });
      }
      const isListed = ({ field }) => word.some((listed) => `${field}.`.startsWith(`${listed}.`));
      expect(believed.filter((one) => !isListed(one))).toEqual([]);
      expect(believed.length).toBeGreaterThan(0);
    },
    1_200_000,
  );
});

test("the manual fixes the organizer's word, which holds no cost, score or sealed rule", () => {
  const section = /## The organizer's word\n([^]*?)\n## /.exec(
    readFileSync(join(root, 'docs/verifying.md'), 'utf8'),
  )[1];
  const [always, conditional] = [/\n- [^]*?\n\n/.exec(section)[0], section.split('\n\n').at(-1)];
  const fieldsIn = (text) => [...text.matchAll(/`([\w.]+)`/g)].map(([, field]) => field).sort();
  const { competition, ...others } = ORGANIZERS_WORD;
  expect(fieldsIn(always)).toEqual(competition.toSorted());
  expect(fieldsIn(conditional)).toEqual(Object.values(others).flat().sort());
  const bound = [
    'entries.verdict.objective',
    'entries.verdict.infeasibility',
    'standings',
    'awards',
    'rules',
    'provenance.limits',
  ];
  expect(
    competition.filter((listed) =>
      bound.some((field) => `${field}.`.startsWith(`${listed}.`) || listed.startsWith(field)),
    ),
  ).toEqual([]);
});
