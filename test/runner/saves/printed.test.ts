import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { findPrintedSolution } from '../../../runner/problem/xhstt/printed.js';
import { PrintedWatch } from '../../../runner/saves/printed-watch.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const one = (n) => `<Solution Reference="${n}"><Events/></Solution>`;
const archive = `<?xml version="1.0"?>\n<HighSchoolTimetableArchive><SolutionGroups>${one(1)}</SolutionGroups></HighSchoolTimetableArchive>`;

/** `chunks` are [CPU seconds, text]. Gives what was sighted, in the same form, and the output. */
function printing(chunks, options) {
  const seen = [];
  const watch = new PrintedWatch({
    ...{ limitBytes: 1000, budgetSeconds: 2, find: findPrintedSolution },
    onSighting: ({ cpuSeconds, bytes }) => seen.push([cpuSeconds, String(bytes)]),
    ...options,
  });
  for (const [seconds, text] of chunks) {
    watch.append({ bytes: Buffer.from(text), cpuSeconds: seconds, seenAt: 1000 * seconds });
    vi.advanceTimersByTime(3);
  }
  const output = watch.close();
  return { seen, output: output.bytes ? String(output.bytes) : output.kind };
}

test.each([
  ['amid talk', `<Solution found> cost < 3\n${one(1)}\ndone`, one(1)],
  ['with its declaration and all that it holds', `hello\n${archive}`, archive],
  ['after one that was broken off', `<Solution Reference="0"><Eve${one(1)}`, one(1)],
  ['after words about a group', `writing <SolutionGroup> now\n${one(1)}`, one(1)],
  ['after words about a named group', `<SolutionGroup Id="a"> comes next\n${one(1)}`, one(1)],
  ['after a line that ends in a tag', `now the <SolutionGroups>\n${one(1)}`, one(1)],
  ['after a line that ends in a named group', `writing <SolutionGroup Id="a">\n${one(1)}`, one(1)],
  ['before words about an empty one', `${one(1)}\nno <Solution/> since`, one(1)],
  ['after words on its own line', `best: ${one(1)}`, one(1)],
  ['that is an empty element', "<Solution\r\n Reference = 'a>b' />", "<Solution\r\n Reference = 'a>b' />"],
])('a solution %s is cut out, however it is split', (_, text, expected) => {
  expect(printing([...text].map((letter) => [1, letter]))).toEqual({ seen: [[1, expected]], output: expected });
});

test('a tag is found wherever it lies in a long text', () => {
  for (let at = 2 ** 16 - 30; at < 2 ** 16 + 5; at++) {
    const text = `${'\n'.repeat(at)}<Solution Reference="1">${' '.repeat(2 ** 16 - 15)}</Solution>`;
    expect(findPrintedSolution(Buffer.from(`${text}\n`))).toEqual({ start: at, end: text.length });
  }
});

test('a group that is still being printed is no solution yet', () => {
  expect(findPrintedSolution(Buffer.from(`done\n<SolutionGroup>\n  ${one(1)}`))).toBeUndefined();
});

test('a solution dates from its last byte, and half a one is none', () => {
  const chunks = [
    [1, one(1) + one(2).slice(0, -1)],
    [3, `>${one(3).slice(0, 30)}`],
  ];
  expect(printing(chunks)).toEqual({
    seen: [
      [1, one(1)],
      [3, one(2)],
    ],
    output: one(2),
  });
});

test('of a flood few are taken, the last within the budget and the last of all among them', () => {
  const many = (from) => Array.from({ length: 5000 }, (_, n) => one(from + n)).join('\n');
  const { seen, output } = printing(
    [
      [1.99, many(0)],
      [2.01, many(5000)],
    ],
    { limitBytes: 2 ** 20 },
  );
  expect([seen.findLast(([at]) => at <= 2)[1], output]).toEqual([one(4999), one(9999)]);
  expect(seen.length).toBeLessThan(200);
});

test('talk does not count towards the output limit, but a solution does', () => {
  const talk = Array(50).fill([1, 'x'.repeat(300)]);
  expect(printing([...talk, [2, one(1)], ...talk]).output).toBe(one(1));
  expect(printing([[1, one('x'.repeat(1000))]]).output).toBe('unusable');
  expect([printing([[1, 'talk']]).output, printing([[1, '\n']]).output]).toEqual(['talk', 'missing']);
});

test('where the problem cannot cut, all that was printed is one output', () => {
  expect(
    printing(
      [
        [1, 'a'],
        [3, 'b'],
      ],
      { find: undefined },
    ),
  ).toEqual({
    seen: [
      [1, 'a'],
      [3, 'ab'],
    ],
    output: 'ab',
  });
  expect(printing(Array(50).fill([1, 'x'.repeat(300)]), { find: undefined }).output).toBe('unusable');
});
