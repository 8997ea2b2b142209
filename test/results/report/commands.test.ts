import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { archiveOf, filesIn, textOf } from './contests.js';

test("the report's archive gives the statistics of the original", async () => {
  const solvers = { good: 'perfect', fair: 'late', broken: 'invalid' };
  const cwd = folderWith({ 'cup.xml': archiveOf({ solvers, excluded: ['good south'] }) });
  expect(await itc(['report', 'cup.xml', '--out', 'site'], { cwd })).toEqual({
    code: 0,
    stdout: `${join('site', 'index.html')}\n`,
    stderr: 'Warning: Ranked last as invalid: 4 solutions.\n',
  });
  const original = await itcJson(['rank', 'cup.xml', '--statistics'], { cwd });
  expect(original.standings.map(({ solver }) => solver)).toEqual(['good', 'fair', 'broken']);
  // HSEval refuses an archive with an invalid solution, so the report's leaves them out. They still rank last.
  const published = await itcJson(['rank', 'site/archive.xml.gz', '--statistics'], { cwd });
  expect(published).toEqual({ ...original, caveats: [] });
});

test.each([
  [['cup.xml'], 2, 'Missing required argument: out'],
  [['cup.xml', '--out', 'cup.xml'], 2, 'must name a folder'],
  [['absent.xml', '--out', 'site'], 2, 'no such file'],
  [['cup.xml', 'cup.yaml', '--out', 'site'], 2, 'Give it alone'],
  [['cup.yaml', '--ranking', 'pooled', '--out', 'site'], 2, 'for files of results'],
  [['cup.xml', '--out', 'cup.xml/site'], 1, 'Cannot write the report'],
])('itc report %j is refused', async (args, code, message) => {
  const cwd = folderWith({ 'cup.xml': archiveOf() });
  expect(await itc(['report', ...args], { cwd })).toEqual({
    code,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(filesIn(cwd)).toEqual(['cup.xml']);
});

test('a competition is found by default, and its report shows what was submitted', async () => {
  const cwd = folderWith({
    'competition.yaml':
      'name: Open cup\nround: 3\ninstances: [schools.xml]\nsolvers: [{ name: good }, { name: idle }]\n',
    'schools.xml': archiveOf({ solvers: { known: 'late' } }),
    'entry.xml': archiveOf({ solvers: { good: 'perfect' }, instances: ['north'], seeds: ['1'] }),
  });
  expect(await itc(['submit', 'entry.xml', '--team', 'good'], { cwd })).toMatchObject({ code: 0 });
  expect(await itc(['report', '--out', 'site'], { cwd })).toMatchObject({ code: 0 });
  expect(textOf(join(cwd, 'site'), 'index')).toMatch(/Open cup.*Round 3.*north 1\.0 2\.0† south no rank/);
  expect(textOf(join(cwd, 'site'), 'instances/north')).toContain('Best known: 0/1');

  expect(await itc(['report', '.', 'competition.yaml', '--out', 'site'], { cwd })).toMatchObject({ code: 0 });
  expect(await itc(['verify', 'site/round-3-2'], { cwd })).toMatchObject({ code: 0 });
});

test('a table of results, and several archives, get a report and a title', async () => {
  const cwd = folderWith({
    'results.csv': 'solver,instance,seed,objective\na,x,1,-1.5\na,x,2,0.25\nb,x,1,2\nb,x,2,3\n',
    'one.xml': archiveOf({ solvers: { good: 'perfect' } }),
    'two.xml': archiveOf({ solvers: { fair: 'late' } }),
  });
  const site = join(cwd, 'site');
  const pooled = ['results.csv', '--ranking', 'pooled', '--title', 'My study'];
  expect(await itc(['report', ...pooled, '--out', 'site'], { cwd })).toMatchObject({ code: 0, stderr: '' });
  expect(textOf(site, 'index')).toMatch(/My study.*1 a 1\.50 2 2 b 3\.50/);
  expect(await itc(['report', 'one.xml', 'two.xml', '--out', 'site'], { cwd })).toMatchObject({ code: 0 });
  expect(textOf(site, 'index')).toContain('Comparison of 2 solvers');
});
