import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readBestKnown } from '../../../results/csv/best-known.js';
import { column, csvTable } from '../../../results/table.js';
import { folderWith } from '../../support/itc.js';
import { contestOf, ranksOf } from './tables.js';

const HEAD = 'solver,instance,objective\n';
const CLEAN = `solver,instance,seed,infeasibility,objective,excluded
Zoë,i,1,0,1234.5,false
b,i,1,,-2,false
Zoë,i,2,3,7,true
b,i,2,,,false
`;

const valid = (infeasibility, objective) => ({ solution: 'valid', infeasibility, objective });
const ENTRIES = [
  { solver: 'Zoë', instance: 'i', seed: '1', excluded: false, verdict: valid(0, 1234.5) },
  { solver: 'b', instance: 'i', seed: '1', excluded: false, verdict: valid(0, -2) },
  { solver: 'Zoë', instance: 'i', seed: '2', excluded: true, verdict: valid(3, 7) },
  { solver: 'b', instance: 'i', seed: '2', excluded: false, verdict: { solution: 'missing' } },
];

const german = CLEAN.replaceAll(',', ';')
  .replace('1234.5', '1.234,50')
  .replace('true', 'WAHR')
  .replaceAll('false', 'FALSCH');
const SAVED = {
  'nothing unusual': CLEAN,
  'a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  'UTF-16 and tabs': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
  'Windows-1252, semicolons and decimal commas': Buffer.from(german, 'latin1'),
  'a title and empty rows': `sep=;\nFinal results, by solver;;;\n;;;\n\n${german.replaceAll('\n', '\n;;;;;\n')}`,
  'other letter case and spaces': CLEAN.replace(/^.*/, (head) => head.toUpperCase()).replaceAll(',', ' , '),
  'columns reversed, among others': CLEAN.replace(/^.+/gm, (line) => `ranking,${line.split(',').reverse()},"a,\nb"`),
  'thousands, a minus sign and decimal seeds': CLEAN.replace('1234.5', '"1,234.5"')
    .replace('-2', '−2e0')
    .replace('i,2', 'i,2.0'),
  'a header in the middle, and a comment': CLEAN.replace('Zoë,i,2', `# second night\n${CLEAN.split('\n')[0]}\n$&`),
};

test.each(Object.keys(SAVED))('a table with %s reads the same', (name) => {
  expect(contestOf(SAVED[name])).toMatchObject({ entries: ENTRIES, caveats: [] });
});

test.each([
  [`${HEAD}a,i,1.234`, 1.234],
  ['solver;instance;objective\na;i;1,234', 1.234],
  ['solver;instance;objective\na;i;1.234\nb;i;0,5', 1234],
  ['solver;instance;objective\na;i;1.234\nb;i;0.5', 1.234],
  [`${HEAD}a,i,"1,234"\nb,i,"1,234,567"`, 1234],
  [`${HEAD}a,i,1 234`, 1234],
  [`${HEAD}a,i,'-5`, -5],
  [`${HEAD}a,i,-0`, 0],
])('%j starts with the objective %d', (text, objective) => {
  expect(contestOf(text).entries[0].verdict.objective).toBe(objective);
});

test.each([
  ['solver;instance;objective\na;i;1.234', /:2: .*"1.234" is ambiguous: it could be 1.234 or 1234/],
  [`${HEAD}a,i,"1,234"`, /:2: .*ambiguous/],
  [`${HEAD}a,i,1.234\nb,i,0.5\nc,i,"0,5"`, /:2: .*ambiguous/],
  [`${HEAD}a,i,12,5`, /:2: This row has 4 cells/],
  [`${HEAD}"a\nb",i,1\n\nc,i,timeout`, /:5: .*"timeout" is not a number. Leave it empty for a failure/],
  [`${HEAD}a,i,1e999`, /:2: .*not a number/],
  [`${HEAD}a,i,1O2`, /:2: .*not a number/],
  [`${HEAD}a,i,1\n"b,i,2\nc,i,3`, /:3: A quoted cell/],
  [`${HEAD}a,,1`, /:2: This row has no instance/],
  [`${HEAD}a,i,1\na,i,2`, /:3: .*"a" on "i" at results.csv:2 already.*--ranking pooled/],
  ['solver,instance,objective,Objective\n', /:1: Two columns are named "objective"/],
  [
    'Title\nsolver,instance,length\n',
    /:2: The header has no column "objective". It has "solver", "instance", "length"/,
  ],
  ['solver,instance,objective,excluded\na,i,1,perhaps', /:2: .*excluded must hold true, false or nothing/],
  ['', /no header/],
  [Buffer.from(`${HEAD}\x83V\x83M\x83C,i,1`, 'latin1'), /:2: .*Save it as UTF-8/],
  [HEAD + Array.from({ length: 1500 }, (_, at) => `s${at},i${at},1\n`).join(''), /over the limit/],
])('case %# is refused', (text, message) => {
  expect(() => contestOf(text)).toThrow(message);
});

test('names that a spreadsheet would take for formulas come back as they were', () => {
  const names = ['=SUM(A1)', '-O2', '@home', '+1', "'=quoted", "'t Hooft", 'a "b", c;d'];
  const rows = names.map((solver) => ({ solver, instance: '-i', objective: -1 }));
  const contest = contestOf(csvTable([column('solver'), column('instance'), column('objective')], rows));
  expect(contest).toMatchObject({ solvers: names, instances: ['-i'] });
});

describe('absent rows', () => {
  const head = 'solver,instance,seed,objective,excluded\n';

  test('are failures, and the standings say so', () => {
    const contest = contestOf(`${head}a,i,1,5\nb,i,1,4\na,i,2,9`);
    expect(ranksOf(contest)).toEqual({ a: 1.5, b: 1.5 });
    expect(contest.caveats).toEqual(['Ranked last for want of a row: 1 result, such as b on i, seed 2.']);
  });

  test('are excluded where the solver is', () => {
    expect(ranksOf(contestOf(`${head}a,i,1,5\na,i,2,5\nb,i,1,4,yes\na,j,1,5\nb,j,1,4`))).toEqual({ a: 4 / 3, b: 1 });
  });

  test('may come of unpaired seeds, or of a misspelt name', () => {
    expect(contestOf(`${head}a,i,1,5\nb,i,2,4`).caveats[1]).toMatch(/--ranking pooled/);
    expect(contestOf(`${head}a,i,1,5\nA,j,1,4`).caveats.at(-1)).toMatch(/"a" and "A" look alike/);
  });

  test("are unfinished runs in the released version's own table", () => {
    const own = 'solver,instance,seed,objective,outcome,budgetSeconds\na,i,1,5\nb,i,1,4\na,i,2,9';
    expect([ranksOf(contestOf(own)), contestOf(own).missingCases]).toEqual([{ a: 2, b: 1 }, 1]);
  });
});

test('best known costs: the better of two holds, and an empty one is none', () => {
  const folder = folderWith({
    'best.csv': 'Records\nInstance;Objective;Infeasibility;optimal\na;2,5;;no\nb;;;\nc;9;0\nc;1;1\n',
    'half.csv': 'instance,infeasibility,objective\na,0,',
  });
  expect(Object.fromEntries(readBestKnown(join(folder, 'best.csv')))).toEqual({
    a: { infeasibility: 0, objective: 2.5 },
    c: { infeasibility: 0, objective: 9 },
  });
  expect(() => readBestKnown(join(folder, 'half.csv'))).toThrow(/half.csv:2: .*no objective/);
});
