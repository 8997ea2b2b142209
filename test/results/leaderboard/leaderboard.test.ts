import { describe, expect, test } from 'vitest';
import { formatLeaderboard, leaderboardMessages } from '../../../results/leaderboard/leaderboard.js';
import { AWKWARD_NAMES, boardOf } from './boards.js';

const FORMATS = ['table', 'json', 'csv', 'markdown', 'latex'];
const FOR_PEOPLE = ['table', 'markdown', 'latex'];
const everything = (board, format) => formatLeaderboard(board, { format, byInstance: true, statistics: true });
const asJson = async (board, options) => JSON.parse(await formatLeaderboard(board, { format: 'json', ...options }));

const example = boardOf(['10 10 99', 'X1 7 F', 'F F 5'], { solvers: ['A', 'B', 'C'] });

test('JSON holds the standings unrounded, and ties share a place', async () => {
  expect(await asJson(example)).toEqual({
    name: 'Cup',
    round: 2,
    ranking: 'by-case',
    rule: 'by-case',
    better: 'lower',
    maximize: false,
    set: null,
    unranked: [],
    baselines: [],
    standings: [
      { place: 1, solver: 'B', averageRank: 5 / 3, cases: 3, score: 5 / 3 },
      { place: 2, solver: 'A', averageRank: 2, cases: 2, score: 2 },
      { place: 2, solver: 'C', averageRank: 2, cases: 3, score: 2 },
    ],
    provisional: false,
    missingCases: 0,
    caveats: [],
  });
});

test('ranks by instance mark exclusions', async () => {
  const { byInstance } = await asJson(example, { byInstance: true });
  expect(byInstance[1].ranks).toContainEqual({ solver: 'A', averageRank: null, cases: 0, score: null });
  expect(await everything(example, 'markdown')).toContain('| i1 | 1.00 | excluded | 2.00 |');
  const [head, , second] = (await everything(example, 'csv')).split('\n');
  expect(head).toBe('place,solver,averageRank,cases,low,high,chanceOfFirst,rank:i0,rank:i1,rank:i2');
  expect(second).toMatch(/^2,A,2,2,.*,1\.5,,2\.5$/);
});

test('different average ranks never print alike', async () => {
  const table = await formatLeaderboard(boardOf([...Array(300).fill('1 1'), '1 2']), { format: 'table' });
  expect(table).toMatch(/1\.498[^]*1\.502/);
});

test('provisional standings and caveats are announced in every format', async () => {
  const board = { ...example, missingCases: 2, caveats: ['No sandbox was used.'] };
  for (const format of FOR_PEOPLE) {
    expect(await formatLeaderboard(board, { format })).toMatch(/provisional: 2 of 5 test cases[^]*No sandbox/);
    expect(leaderboardMessages(board, { format })).toEqual([]);
  }
  expect(await asJson(board)).toMatchObject({ provisional: true, missingCases: 2, caveats: board.caveats });
  expect(leaderboardMessages(board, { format: 'csv' }).join(' ')).toMatch(/provisional.*No sandbox/);
});

test.each([
  ['no solvers', boardOf([], { solvers: [] })],
  ['no cases', boardOf([], { solvers: ['A', 'B'], instances: ['i0'], missingCases: 3 })],
  ['one solver', boardOf(['1', '2'])],
  ['a solver with no ranked case', boardOf(['X 1', 'X 2'])],
  ['nothing but exclusions', boardOf(['X X', 'X X'])],
])('%s', async (_, board) => {
  for (const format of FORMATS) expect(await everything(board, format)).not.toMatch(/NaN|undefined|Infinity/);
});

describe('Round 1', () => {
  const cost = (objective) => ({ infeasibility: 0, objective });
  const winner = { solver: 'B', cost: cost(3), receivedAt: '2012-05-01T10:00:00.000Z' };
  const awards = [
    { instance: 'i0', bestKnown: cost(4), winner },
    { instance: 'i1', bestKnown: cost(1), winner: null },
  ];
  const board = boardOf(['5 3 6', '2 F 3'], { solvers: ['A', 'B', 'C'], round: 1, awards });

  test('prizes decide the places', async () => {
    const result = await asJson(board);
    expect(result.awards).toEqual(awards);
    expect(result.standings).toEqual([
      { place: 1, solver: 'B', averageRank: 2, cases: 2, prizes: 1, score: 1 },
      { place: 2, solver: 'A', averageRank: 1.5, cases: 2, prizes: 0, score: 0 },
      { place: 2, solver: 'C', averageRank: 2.5, cases: 2, prizes: 0, score: 0 },
    ]);
  });

  test('each award stands against the best known', async () => {
    expect(await everything(board, 'markdown')).toMatch(
      /\| i0 \| 0\/4 \| B \| 0\/3 \|.*\n\| i1 \| 0\/1 \| \(no award\)/,
    );
    expect(await everything(board, 'csv')).toContain(`i0,0,4,B,0,3,${winner.receivedAt}`);
    expect(leaderboardMessages(board, { format: 'table', statistics: true })[0]).toContain('no statistics');
  });
});

describe('awkward names', () => {
  const row = AWKWARD_NAMES.map((_, at) => at).join(' ');
  const board = boardOf(Array(AWKWARD_NAMES.length).fill(row), {
    name: AWKWARD_NAMES.join(''),
    solvers: AWKWARD_NAMES,
    instances: AWKWARD_NAMES,
    caveats: [...AWKWARD_NAMES, '- item', '1. item'],
  });

  test.each(FORMATS)('bring no control character into %s', async (format) => {
    expect((await everything(board, format)).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test('survive JSON', async () => {
    expect((await asJson(board)).standings.map(({ solver }) => solver)).toEqual(AWKWARD_NAMES);
  });

  test('are no formulas in CSV', async () => {
    const csv = await everything(board, 'csv');
    expect(csv).toContain(`3,'=SUM(A1),`);
    expect(csv).toContain(`2,"""double"" 'single', &amp;",`);
    expect(csv.trimEnd().split('\n')).toHaveLength(AWKWARD_NAMES.length + 1);
  });

  test('are no markup in Markdown', async () => {
    const markdown = await everything(board, 'markdown');
    expect(markdown).toContain('| \\_a\\_ \\| \\*b\\* \\[c\\](d) \\`e\\` |');
    expect(markdown).toContain('&amp;amp;');
    expect(markdown).toMatch(/^\\=SUM[^]*^\\- item[^]*^1\\\. item/m);
    expect(markdown.replace(/\\./g, '')).not.toMatch(/[<>_*`[\]$~]/);
  });

  test('form no ligatures in LaTeX', async () => {
    const latex = await everything(boardOf(['1'], { solvers: ["a--b''c,,d"] }), 'latex');
    expect(latex).toContain("a{-}-b{'}'c{,},d");
  });

  test('are no commands in LaTeX', async () => {
    const latex = await everything(board, 'latex');
    expect(latex).toContain('100\\% \\textbackslash{}input\\{x\\} \\$1 \\#2 \\textasciicircum{}\\textasciitilde{}');
    expect(latex.replace(/\\./g, '')).not.toMatch(/[%$#_^~<>|"`]/);
  });
});
