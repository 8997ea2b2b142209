import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateArchive } from '../../instances/generate/generate.js';
import { SETTINGS } from '../../instances/generate/school-settings.js';
import { readInstanceFile } from '../../instances/instance-file.js';
import { sampleFiles } from '../../instances/samples.js';
import { TYPES_OUTSIDE_ROUND_2 } from '../../xhstt/constraint-model.js';
import { NONE } from '../../xhstt/model.js';
import { parseArchive } from '../../xhstt/read/archive.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import { folderWith, itc } from '../support/itc.js';

const generate = (...flags) => itc(['instances', 'generate', ...flags]);

test.each(['SampleSmall', 'SampleMedium', 'SampleLarge'].map((id, at) => [id, sampleFiles()[at]]))(
  '%s is what the command in its description makes',
  async (id, file) => {
    const [{ instance, bestKnown }] = readInstanceFile(file);
    const flags = instance.metadata.description.split('generate ')[1].split(' ');
    const { stdout } = await generate(...flags, '--id', id);
    expect(stdout === readFileSync(file, 'utf8')).toBe(true);
    expect(bestKnown.infeasibility).toBe(0);
    expect(instance.events.some(({ slots }) => slots.some(({ resource }) => resource === NONE))).toBe(true);
  },
);

function expectSoundSchool(settings) {
  const notes = [];
  const archive = parseArchive(generateArchive('School', settings), { onNote: (note) => notes.push(note) });
  const [{ constraints, times }] = archive.instances;
  expect(notes).toEqual([]);
  expect(times).toHaveLength(settings.days * settings.periods);
  expect(scoreSolution(archive.solutions[0].solution).infeasibility).toBe(0);
  for (const constraint of constraints) {
    expect(TYPES_OUTSIDE_ROUND_2).not.toContain(constraint.type);
    expect(['Linear', 'Quadratic', 'Step']).toContain(constraint.costFunction);
    // HSEval refuses a constraint that applies to nothing.
    expect(constraint.events ?? constraint.slots ?? constraint.eventGroups ?? constraint.resources).not.toEqual([]);
  }
}

test('any settings give a feasible school in strict form, fit for Round 2', () => {
  const within = ({ least, most }) => fc.integer({ min: least, max: most });
  const { days, periods, load, seed } = SETTINGS;
  const settings = fc.record({
    classes: within({ least: 1, most: 8 }),
    days: within(days),
    periods: within(periods),
    load: within(load),
    seed: fc.nat(seed.most % 1000),
  });
  fc.assert(fc.property(settings, expectSoundSchool), { seed: 1, numRuns: 30 });
  expectSoundSchool({ classes: 1, days: days.least, periods: periods.least, load: load.least, seed: 0 });
  expectSoundSchool({ classes: 200, days: days.least, periods: periods.least, load: load.most, seed: seed.most });
});

test('it works with no flags, and another seed gives another school', async () => {
  const [plain, other] = await Promise.all([generate(), generate('--seed', '2')]);
  const [first, second] = [plain, other].map(({ stdout }) => parseArchive(stdout).instances[0]);
  expect(first.id).toBe('School-12x5x7-load75-seed1');
  expect(second.events).not.toEqual(first.events);
});

test('an Id stays text, and --out makes its folder', async () => {
  const out = join(folderWith(), 'new/school.xml');
  const { code, stdout } = await generate('--classes', '1', '--id', 'École <"&">', '--out', out);
  expect([code, stdout]).toEqual([0, '']);
  expect(readInstanceFile(out)[0].instance.id).toBe('École <"&">');
});

test.each([
  [['--classes', '201'], '--classes must be at most 200'],
  [['--days', 'five'], '--days must be a whole number of at least 2'],
  [['--id', ' '], '--id must be one line of text'],
])('%j is refused', async (flags, message) => {
  expect(await generate(...flags)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});
