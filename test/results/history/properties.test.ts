import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { commandsIn } from '../../runner/rounds/in-process.js';
import { script, scripted } from '../../runner/rounds/scripted-runs.js';
import { competitionWith, setCompetition } from '../../support/competition.js';
import { writeFiles } from '../../support/itc.js';
import { archive, costing, instance } from '../../support/school.js';

vi.mock('../../../runner/execution/local.js', () => import('../../runner/rounds/scripted-runs.js'));

const NAMES = ['a', 'b', 'c'];
const REFUSALS = /Cut short|changed after|cannot be applied|Choose the runs|Add --rescore|no submission|has no solver/;
const refused = (error) => void expect(error.message).toMatch(REFUSALS);
const timeless = (event) => JSON.stringify({ ...event, at: null });

const flip = (name, key, value) => (world) => {
  const entry = world.entries.get(name);
  entry[key] = entry[key] === undefined ? value : undefined;
};

/** What each step does, given a solver's name and a small number. */
const EDITS = {
  disqualify: (name) => flip(name, 'disqualified', 'A reason'),
  unrank: (name) => flip(name, 'ranked', false),
  exclude: (name) => flip(name, 'contributed', ['Other']),
  drop: (name) => (world) => (world.dropped = world.dropped === name ? undefined : name),
  instances: (_, n) => (world) => (world.settings.instances = n % 2 ? ['instances/*'] : ['instances/other.xml']),
};
const TIMED = {
  seeds: (_, n) => (world) => (world.settings.seeds = [[1], [1, 2], 1][n % 3]),
  rule: (_, n) => (world) => (world.settings.ranking = n % 2 ? 'pooled' : 'by-case'),
  program: (name, n) => (world) => writeFiles(world.cwd, { [`${name}/costs`]: `${n} x ${5 - n}` }),
  run: (_, n) => (world) => world.itc.run({ allowMixed: n > 0 }),
  look: (name) => (world) => world.itc.rejudge({ solver: [name] }),
  cutShort: (_, n) => (world) => ((script.left = n), world.itc.rejudge({ all: true })),
  rejudge: () => (world) => world.itc.rejudge({ changed: true, apply: true }),
  defer: (name) => (world) =>
    world.itc.rejudge({ solver: [name], defer: true }).then(() => world.itc.run({ allowMixed: true })),
  discard: (name, n) => (world) => world.itc.rejudge({ discard: true, solver: n % 2 ? [name] : undefined }),
  async apply({ itc }) {
    const { staged } = (await itc.status()).json;
    const before = (await itc.board()).standings;
    const applied = await itc.rejudge({ apply: true }).catch(refused);
    expect(applied?.json.rejudged ?? 0).toBe(staged);
    if (!applied) return;
    const { places } = (await itc.events()).at(-1).details;
    expect(places).toMatchObject((await itc.board()).standings);
    for (const { solver, place } of before)
      expect(places).toContainEqual(expect.objectContaining({ solver, placeBefore: place }));
  },
};
const HANDED_IN = {
  withdraw: (_, n) => (world) => world.itc.withdraw({ submission: n + 1 }),
  deadline: (_, n) => (world) => (world.settings.deadline = `2026-01-0${n + 1}T12:00Z`),
};

async function play(world, actions, steps) {
  const { cwd, itc } = world;
  let last;
  let stored = [];
  for (const [action, name, n] of [[], ...steps]) {
    script.left = Infinity;
    if (action)
      await Promise.resolve(action === 'apply' ? actions.apply(world) : actions[action](name, n)(world)).catch(refused);
    const solvers = [...world.entries.values()].filter((entry) => entry.name !== world.dropped);
    setCompetition(cwd, { ...world.settings, solvers });
    const [{ standings, provisional, caveats }, events] = [await itc.board(), await itc.events()];
    expect(events.slice(0, stored.length)).toEqual(stored);
    stored = events.filter(({ at }) => at !== null);
    if (provisional) continue;
    const touching = events.filter(({ details }) => details.touchesStandings).map(timeless);
    if (last && JSON.stringify(standings) !== last.standings) expect(touching).not.toEqual(last.touching);
    expect(caveats.some((caveat) => /touched by/.test(caveat))).toBe(touching.length > 0);
    last = { standings: JSON.stringify(standings), touching };
  }
}

function worldOf(settings) {
  const files = {
    'instances/other.xml': archive(instance({ id: 'Other' })),
    'a/costs': '1 4',
    'b/costs': '2',
    'c/costs': '3 x',
  };
  const entries = new Map(NAMES.map((name) => [name, scripted(name)]));
  const cwd = competitionWith({ ...settings, solvers: [...entries.values()] }, files);
  return { cwd, itc: commandsIn(cwd), entries, settings };
}

const sequences = (actions, length) =>
  fc.array(fc.tuple(fc.constantFrom(...actions), fc.constantFrom(...NAMES), fc.nat(5)), {
    minLength: length,
    maxLength: length,
  });
const options = (numRuns) => ({ seed: 13, numRuns, endOnFailure: true });

test('when finished standings move the history says why, and status promises what --apply does', async () => {
  const often = ['run', 'run', 'program', 'program', 'look', 'look', 'apply', 'apply'];
  const actions = { ...EDITS, ...TIMED };
  await fc.assert(
    fc.asyncProperty(sequences([...Object.keys(actions), ...often], 20), async (steps) => {
      const world = worldOf({});
      script.left = Infinity;
      await world.itc.run();
      await play(world, actions, steps);
    }),
    options(6),
  );
});

test('the same holds of withdrawals and edits in Rounds 1 and 3', async () => {
  const actions = { ...EDITS, ...HANDED_IN };
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(1, 3),
      sequences([...Object.keys(actions), 'withdraw'], 12),
      async (round, steps) => {
        const world = worldOf({ round });
        for (let n = 0; n < 6; n++) {
          const solution = costing((n * 5) % 4, { instance: n % 2 ? 'Other' : 'School' });
          await world.itc.handIn(NAMES[n % 3], solution, { received: `2026-01-0${n + 1}T09:00Z` });
        }
        await play(world, actions, steps);
      },
    ),
    options(3),
  );
});
