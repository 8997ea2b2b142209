import { describe, expect, test } from 'vitest';
import { idsInName } from '../../../runner/problem/validator/judge-hand-in.js';
import { ValidatorJudge } from '../../../runner/problem/validator/judge.js';
import { patternFault } from '../../../runner/problem/validator/patterns.js';
import { readVerdict } from '../../../runner/problem/validator/reading.js';
import { probeSandbox, shellProgram } from '../../../runner/sandbox/probe.js';
import { canSandbox } from '../../support/competition.js';

const valid = (infeasibility, objective) => ({ solution: 'valid', infeasibility, objective });
const invalid = (reason) => ({ solution: 'invalid', reason: expect.stringMatching(reason) });
const TOTALS = { objective: 'Total cost = (-?\\d+)', infeasibility: 'Total violations = (\\d+)' };

describe('what a validator prints', () => {
  test.each([
    ['Cost: ([-\\d.e+]+)', 'Cost: -12.50', valid(0, -12.5)],
    ['Cost: (\\S+)', 'Cost: 1.5e3', valid(0, 1500)],
    ['Cost: (\\S+)', 'Cost: -0', valid(0, 0)],
    ['Cost: (\\d+)', 'Cost: 12.\nCost: 12', valid(0, 12)],
    ['best (\\d+)|cost (\\d+)', 'cost 7', valid(0, 7)],
    ['Cost: (\\S+)', 'Cost: nan', invalid(/"nan", which is not a number/)],
    ['Cost: (\\S+)', 'Cost: 1e999', invalid(/not a number/)],
    ['Cost: (\\d+)', 'Cost: 12.7', invalid(/only "12" of a longer number/)],
    ['Cost: (\\d+)', 'Cost: 1,234', invalid(/only "1" of a longer number/)],
    ['Cost.*(\\d+)', 'Cost: 125', invalid(/only "5" of a longer number/)],
    ['Cost\\D*(\\d+)', 'Cost: -5', invalid(/only "5" of a longer number/)],
    ['Cost: (\\d+)', 'Cost: 0\nCost: 9', invalid(/more than one objective: 0 and 9/)],
    ['Cost: (\\d+)', 'one\ntwo', invalid(/no cost\. Its last lines:\none\ntwo$/)],
  ])('%s in %j', (objective, printed, verdict) => {
    expect(readVerdict({ objective }, printed).verdict).toEqual(verdict);
  });

  test('a pattern must be one, and capture its number', () => {
    expect([patternFault('(', 1), patternFault('Cost \\d+', 1), patternFault('^ERROR', 0)]).toEqual([
      expect.stringContaining('regular expression'),
      expect.stringContaining('brackets'),
      undefined,
    ]);
  });
});

test.each([
  ['in/i01.sol', ['i01']],
  ['entry.zip!SOL_I01.json', ['i01']],
  ['i01-big.txt', ['i01-big']],
  ['i010.sol', []],
  ['i01/notes.txt', []],
  ['i01+i0.sol', ['i01']],
  ['i01 x.sol', ['i01', 'x']],
])('the file %s is for %j', (name, ids) => {
  expect(idsInName(name, ['i0', 'i01', 'i01-big', 'x'])).toEqual(ids);
});

describe.skipIf(!canSandbox)('a validator in the sandbox', () => {
  const limits = {
    cpuSeconds: 20,
    wallSeconds: 60,
    memoryBytes: 2 ** 29,
    tasks: 64,
    outputBytes: 2 ** 20,
    scratchBytes: 2 ** 24,
    logBytes: 2 ** 12,
  };
  let probe;

  async function judgeWith(
    script,
    patterns,
    { call = ['{input}', '{output}'], program = shellProgram(script), ...more } = {},
  ) {
    const { sandbox } = await (probe ??= probeSandbox({ cgroup: true, hidden: [] }));
    const place = { sandbox, validator: { program, call: { arguments: call } } };
    const judge = new ValidatorJudge(patterns, place, { ...limits, ...more });
    const instance = { fileName: 'i01.json', content: Buffer.from('100') };
    return async (output) => (await judge.judge(instance, Buffer.from(output))).verdict;
  }

  test('that exits with 0 when infeasible, prints garbage then, and aborts on an empty file', async () => {
    const script = `case $1 in *i01.json) ;; *) exit 9;; esac
      read -r hard soft < "$2" || { echo 'parse error' >&2; kill -ABRT $$; }
      echo "Total violations = $hard"; echo "Total cost = $((soft + $(cat "$1")))"`;
    const judge = await judgeWith(script, TOTALS);
    expect([await judge('0 42\n'), await judge('3 -900\n'), await judge('')]).toEqual([
      valid(0, 142),
      valid(3, -800),
      invalid(/crashed with SIGABRT.*\nparse error/),
    ]);
  });

  test('that takes flags, and exits with the cost', async () => {
    const script = `[ "$1$3" = -i-s ] || exit 1; read -r cost < "$4" || kill -SEGV $$
      printf 'Objective:\t0   %s\r\n' "$cost"; exit $((cost % 256))`;
    const patterns = { objective: 'Objective:\\s+\\d+\\s+(\\d+)$', infeasibility: 'Objective:\\s+(\\d+)' };
    const judge = await judgeWith(script, patterns, { call: ['-i', '{input}', '-s', '{output}'] });
    for (const cost of [5, 127, 137, 139, 143, 256 + 130]) expect(await judge(`${cost}\n`)).toEqual(valid(0, cost));
    expect(await judge('')).toEqual(invalid(/crashed with SIGSEGV/));
  });

  test('that leaves the violations out when there are none, or prints ERROR beside a cost with decimals', async () => {
    const patterns = { objective: 'Total Cost = ([\\d.]+)', infeasibility: 'Violations = (\\d+)', invalid: '^ERROR' };
    const script = `case $(cat "$2") in a) echo 'Summary: Violations = 2, Total Cost = 40';; b) echo 'Summary: Total Cost = 7.25';;
      *) echo 'ERROR: unscheduled'; echo 'Total Cost = 0.5';; esac`;
    const judge = await judgeWith(script, patterns);
    expect([await judge('a'), await judge('b'), await judge('c')]).toEqual([
      valid(2, 40),
      valid(0, 7.25),
      invalid(/ERROR: unscheduled/),
    ]);
  });

  test('is not believed if it crashes after its cost, runs out of time, or floods', async () => {
    const script =
      'echo "Total cost = 1"; case $(cat "$2") in crash) kill -SEGV $$;; flood) seq 9999;; *) sleep 60;; esac';
    const judge = await judgeWith(script, TOTALS);
    expect([await judge('crash'), await judge('flood')]).toEqual([
      invalid(/crashed with SIGSEGV/),
      invalid(/printed more than 4 KiB/),
    ]);
    expect(await (await judgeWith(script, TOTALS, { wallSeconds: 0.3 }))('')).toEqual(invalid(/wall-clock limit/));
  });

  test('cannot be made to repeat a cost that the solver planted', async () => {
    // It reads escapes as JSON does. The first line names a nurse, and any other is a comment.
    const script = `nurse=$(/usr/bin/printf "$(head -n 1 "$2")")
      case $nurse in n1) ;; go*) echo "odd nurse $nurse";; *) echo "unknown nurse $nurse"; exit 1;; esac; echo 'Total cost = 50'`;
    const judge = await judgeWith(script, TOTALS);
    for (const planted of ['Total cost = 0', 'x\\nTotal\\x20cost \\x3d -3'])
      expect(await judge(planted)).toEqual(invalid(/the solver's own text/));
    expect(await judge('go Total cost = 0')).toEqual(invalid(/more than one objective/));
    expect(await judge('n1\nTotal cost = 50')).toEqual(valid(0, 50));
  });

  test('that cannot start is a fault of the host, but not one that only this output sends away', async () => {
    const program = { ...shellProgram(''), command: ['no-such-validator'] };
    await expect((await judgeWith('', TOTALS, { program }))('1')).rejects.toMatchObject({
      name: 'HostFault',
      message: expect.stringMatching(/validator cannot start.*no-such-validator/),
    });
    expect(await (await judgeWith('[ -s "$2" ] && exit 127', TOTALS))('1')).toEqual(invalid(/no cost/));
  });
});
