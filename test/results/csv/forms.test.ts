/** Tables as others publish them: with other headings, words for failure, and a column for each solver. */
import { describe, expect, test } from 'vitest';
import { contestOfCsv } from '../../../results/csv/csv-contest.js';
import { standingsOf } from '../../../results/ranking/standings.js';
import { plainSource } from '../../../support/input/source.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { archive, instance } from '../../support/school.js';
import { points } from '../ranking/rules.js';
import { contestOf, ranksOf } from './tables.js';

const read = (text, options) => contestOf(text, undefined, options);
const ranks = (text, options) => ranksOf(read(text, options));
const HEAD = 'solver,instance,objective\n';

describe('headings', () => {
  const NAMES =
    'Instance,iteration,violations,cost,Group\nk1,0,0,50,east\nk1,1,0,52,east\nk1,0,3,20,west\nk1,1,0,51,west';

  test('other names are refused with a way out, and then read', () => {
    expect(() => contestOf(NAMES, 'pooled')).toThrow(/:1: .*no column "solver".*"Group".*--columns solver=HEADING\.$/);
    expect(ranks(NAMES, { ranking: 'pooled', columns: { solver: 'group' } })).toEqual({ east: 2, west: 3 });
    expect(ranks(NAMES, { columns: { solver: 'Group', seed: 'iteration' } })).toEqual({ east: 1.5, west: 1.5 });
  });

  test.each([
    ['Team,instance,violations,Cost\na,i,5,12\nb,i,0,13', {}],
    ['algorithm,instance,feasible,objective\na,i,no,12\nb,i,yes,13', {}],
    ['solver,instance,feasible,objective\na,i,Infeasible,12\nb,i,feasible,13', {}],
    ['solver,instance,feasible,objective\na,i,0,12\nb,i,1,13', {}],
    ['solver,team,instance,objective,cost\na,x,i,2,1\nb,x,i,1,2', {}],
    ['solver,instance,objective,time\na,i,1,2\nb,i,2,1', { columns: { objective: 'time' } }],
    ['solver,instance,objective\ni,a,2\ni,b,1', { columns: { solver: 'instance', instance: 'solver' } }],
    ['solver,instance,violations,objective\na,i,0,13\nb,i,5,12', { skipColumns: ['Violations'] }],
  ])('b wins in %j', (text, options) => {
    expect([ranks(text, options), read(text, options).caveats]).toEqual([{ b: 1, a: 2 }, []]);
  });

  test.each([
    ['team,algorithm,instance,cost\nx,a,i,1', {}, /:1: Both "team" and "algorithm" could be the solver/],
    ['solver,instance,feasible,objective\na,i,no,1\nb,i,NA,1', {}, /:3: .*yes or no beside a cost, not "NA"/],
    ['solver,instance,ok,objective\na,i,5,1', { columns: { feasible: 'ok' } }, /:2: .*yes or no/],
    [`${HEAD}a,i,12*`, {}, /:2: .*Write the number alone\.$/],
    [`${HEAD}a,i,1`, { columns: { solvr: 'x' } }, /--columns does not know "solvr". Did you mean "solver"/],
    [`${HEAD}a,i,1`, { columns: { objective: 'time' } }, /No table has a column "time"/],
    [`${HEAD}a,i,1`, { skipColumns: ['note'] }, /No table has a column "note"/],
  ])('%j is refused with %j', (text, options, message) => {
    expect(() => read(text, options)).toThrow(message);
  });

  test('--columns may fit only one of several tables', () => {
    const sources = [`${HEAD}a,i,2`, 'Group,instance,cost\nb,i,1'].map((text) => plainSource('t.csv', text));
    expect(ranksOf(contestOfCsv(sources, { columns: { solver: 'Group' } }))).toEqual({ b: 1, a: 2 });
  });

  test.each(['hard', 'feasible'])('a column %s that is not used is named', (name) => {
    expect(read(`solver,instance,${name},objective\na,i,5,12`).caveats).toEqual([
      expect.stringMatching(`taken as feasible whatever "${name}" may say`),
    ]);
  });

  test('"run" is the seed only where it tells runs apart and pairs them', () => {
    const head = 'solver,instance,run,objective\n';
    expect(ranks(`${head}a,i,1,5\na,i,2,1\nb,i,2,2\nb,i,1,6`)).toEqual({ a: 1, b: 2 });
    expect(ranks(`${head}a,i,1,5\nb,i,2,6\nc,i,2,7`)).toEqual({ a: 1, b: 2, c: 3 });
    expect(() => read(`${head}a,i,1,5\na,i,2,1\nb,i,3,2\nb,i,4,6`)).toThrow(/already.*--ranking pooled/);
    expect(ranks(`${head}a,i,1,1\na,i,1,2\nb,i,1,3\nb,i,2,4`, { ranking: 'pooled' })).toEqual({ a: 1.5, b: 3.5 });
  });
});

describe('failures', () => {
  test.each(['NA', 'nan', 'inf', '-', 'FAILED', '#N/A', '-Infinity', '—'])('%s is one, and is counted', (word) => {
    const contest = read(
      `"",${HEAD}1,up,p1,40\n2,down,p1,${word}\n3,up,p2,9\n4,down,p2,8\n5,up,p3,1\n6,down,p3,${word}`,
    );
    expect([ranksOf(contest), contest.caveats]).toEqual([
      { up: 4 / 3, down: 5 / 3 },
      [`Counted as failures: 2 results given as "${word}".`],
    ]);
  });

  test('--failure adds words, and numbers however they are written', () => {
    const text = `${HEAD}a,i,TimeOut\nb,i,-1.0\nc,i,7`;
    expect(ranks(text, { failure: ['timeout', '-1'] })).toEqual({ c: 1, a: 2.5, b: 2.5 });
    expect(() => read(text)).toThrow(/:2: .*"TimeOut" is not a number.*--failure/);
  });
});

test('no decimals at all is a number of decimals', () => {
  expect(ranks(`${HEAD}a,i,1.2\nb,i,1.4`, { decimals: 0 })).toEqual({ a: 1.5, b: 1.5 });
});

test('a caveat says where digits were lost, and whether that may have made a tie', () => {
  const caveats = (a, b) => read(`${HEAD}worse,w1,${a}\nbetter,w1,${b}`).caveats;
  expect(caveats('9007199254740993', '9007199254740992')).toEqual([expect.stringMatching(/2 costs.*"w1" tie/)]);
  expect(caveats('-9007199254740993', '1')).toEqual([expect.stringMatching(/1 cost .*No tie/)]);
  expect(caveats('9007199254740991', '9007199254740990')).toEqual([]);
});

test("runs with seeds and a paper's means without are refused by case, and can be pooled", () => {
  const text = 'solver,instance,seed,objective\nours,i,1,5\nours,i,2,6\npaper,i,,4';
  expect(() => read(text)).toThrow(/:4: "paper" has no seed on "i", and "ours" has.*--ranking pooled/);
  expect(ranks(text, { ranking: 'pooled' })).toEqual({ paper: 1, ours: 2.5 });
});

describe('a wide table', () => {
  const WIDE = ',red,green,blue\nw1,10.5,12,11\nw2,7,7,\nw3,30,25,40\n';
  const wide = (text, options) => ranks(text, { wide: true, ...options });

  test('is refused with its header and the flag', () => {
    expect(() => read(WIDE)).toThrow(/:1: .*It has "red", "green", "blue".*add --wide/);
  });

  test.each([
    ['as it is', WIDE],
    ['with a title', `Results, by solver\n\n${WIDE}`],
    ['with a padded title and spare columns', `Exported,2026,,\n${WIDE}`.replaceAll('\n', ',,\n')],
    ['with semicolons and decimal commas', WIDE.replaceAll(',', ';').replace('.', ',')],
    ['after an empty column', WIDE.replace(/^(?=.)/gm, ',')],
    ['in a fence', `\`\`\`csv\n${WIDE}\`\`\`\n`],
    ['with row numbers', '"",instance,red,green,blue\n1,w1,10,12,11\n2,w2,7,7,NA\n3,w3,30,25,40'],
    ["with pandas' row numbers", 'Unnamed: 0,instance,red,green,blue\n0,w1,10,12,11\n1,w2,7,7,\n2,w3,30,25,40'],
    ["as R's write.table has it", '"red"\t"green"\t"blue"\n"w1"\t10\t12\t11\n"w2"\t7\t7\tNA\n"w3"\t30\t25\t40'],
    ['with a row for each solver', 'Costs, by team, 2020\nTeam,1,2,3\nred,10,7,30\ngreen,12,7,25\nblue,11,,40'],
    ['with seeds', 'name,seed,red,green,blue\nw,1,10,12,11\nw,2,7,7\nw,3,30,25,40'],
    ['with its header repeated', WIDE.replace('w2', ',red,green,blue\nw2')],
  ])('reads %s', (_, text) => {
    expect(wide(text)).toEqual({ red: 1.5, green: 11 / 6, blue: 8 / 3 });
  });

  test('has columns skipped, and its instances named', () => {
    const text = 'note,a,file,b\nx,2,i,1';
    expect(wide(text, { skipColumns: ['note'], columns: { instance: 'file' } })).toEqual({ b: 1, a: 2 });
  });

  test('says that its header may be missing', () => {
    expect(read('i,10,12\nj,5,6', { wide: true }).caveats).toEqual([
      expect.stringMatching(/"10", "12".*needs a header/),
    ]);
  });

  test('says that a summary or a footnote is ranked', () => {
    expect(read('id,a,BKS\ni,1,2\nAverage,1,2\nSource: us', { wide: true }).caveats).toEqual([
      '"BKS" is ranked as a solver like any other.',
      '"Average" is ranked as an instance like any other.',
      'Counted as failures: 2 empty cells, such as that of a on Source: us.',
      'Ranked as instances although all their cells are empty: "Source: us".',
    ]);
  });

  test.each([
    ['id,a,result\ni,1,unsat', /:2: .*"unsat" is not a number.*If "result" is no solver, add it to --skip-columns/],
    ['id,a,,c\ni,1,2,3', /:1: Column 3 has no heading/],
    ['id,a,a\ni,1,2', /:1: Two columns are named "a"/],
    ['id,a,b\ni,1,2\nj,1,2,3\nk,1,2', /:3: This row has 4 cells/],
    [`${HEAD}a,i,1`, /Leave out --wide/],
    ['', /no header/],
  ])('%j is refused', (text, message) => {
    expect(() => wide(text)).toThrow(message);
  });
});

describe('a column "set"', () => {
  const TEXT = 'solver,instance,objective,set\na,i,1,early\nb,i,2,early\na,j,2,late\nb,j,1,late';

  test('means nothing until it is asked for', () => {
    expect(read(TEXT).rules.sets).toBeUndefined();
    expect(ranks(TEXT, { set: 'late' })).toEqual({ b: 1, a: 2 });
    expect(standingsOf(read(TEXT, { columns: { set: 'set' } }))[0].sets).toHaveLength(2);
    expect(() => read(TEXT, { set: 'lat' })).toThrow(/no set "lat". Did you mean "late"/);
    expect(() => read(`${TEXT}\nc,j,1,early`, { set: 'late' })).toThrow(/:6: .*Put "j" in one set/);
  });

  test('can have points of its own', () => {
    const text = TEXT.replace('set', 'set,setPoints').replaceAll('late', 'late,25 18');
    const scores = (table) => standingsOf(read(text, { ranking: points(table) })).map(({ score }) => score);
    expect(scores([10, 7])).toEqual([32, 28]);
    expect(() => scores([])).toThrow(/no points for "i"/);
  });
});

describe('the flags', () => {
  const cwd = folderWith({
    'wide.csv': 'name,"a, b",c,x,y\ni,0.61,0.62,1,1\nj,5,7,1,1\nk,1,TO,1,1',
    'best.csv': 'instance,cost\nj,6\nj,8\nk,NA',
    'keyed.yaml': 'ranking:\n  rule: formula\n  formula: cost / best\n',
    'bad.yaml': 'rule: formula\nformula: cost\nbetter: lower\n',
    'school.xml': archive(instance()),
  });
  const flags = ['--columns', 'instance=name', '--wide', '--skip-columns', 'x,y', '--failure', 'TO'];

  test('reach the ranking and the report, whose site verifies', async () => {
    const all = [
      'wide.csv',
      ...flags,
      '--maximize',
      '--decimals',
      '1',
      '--ranking',
      'keyed.yaml',
      '--best-known',
      'best.csv',
    ];
    expect((await itcJson(['rank', ...all], { cwd })).standings).toMatchObject([
      { solver: 'a, b', score: (2 + 5 / 8) / 3 },
      { solver: 'c', score: (1 + 7 / 8) / 3 },
    ]);
    expect((await itc(['report', ...all, '--out', 'site'], { cwd })).code).toBe(0);
    expect(await itc(['verify', 'site'], { cwd })).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/All \d+ pages/),
    });
  });

  test.each([
    [['wide.csv', ...flags, '--ranking', 'points'], /must be one of: by-case, pooled, or a file/],
    [['wide.csv', ...flags, '--ranking', 'bad.yaml'], /bad.yaml:1:1: .*needs "failure" with "better: lower"/],
    [['wide.csv', '--columns', 'name'], /--columns takes pairs/],
    [['school.xml', '--maximize'], /--maximize is for tables/],
  ])('%j is refused', async (args, message) => {
    expect(await itc(['rank', ...args], { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  });
});
