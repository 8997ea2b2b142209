import { describe, expect, test } from 'vitest';
import { answer, canSandbox, competitionWith, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { archive, costing, instance, solution } from '../../support/school.js';

const SPIN = 'while :; do :; done';
const BY_SEED = `if [ $4 = 154295506 ]; then ${answer(1)}; else ${answer(2)}; fi`;
const time = (index) => `${index < 4 ? 'Mo' : 'Tu'}_${(index % 4) + 1}`;

async function check(command, { files = {}, seconds = 20 } = {}) {
  const cwd = folderWith({ 'school.xml': archive(instance()), 'solver/README': '', ...files });
  const args = [
    'check',
    'solver',
    '--instances',
    'school.xml',
    '--time-limit',
    String(seconds),
    '--memory-limit',
    '128MiB',
    '--format',
    'json',
    '--',
    ...command,
  ];
  const { code, stdout } = await itc(args, { cwd });
  return { code, problems: JSON.parse(stdout).filter(({ status }) => status !== 'ok') };
}

describe.skipIf(!canSandbox)('itc check', () => {
  const lost = ['solution', 'fail', /no solution/];
  test.each([
    ['a sound one', BY_SEED, 0, []],
    [
      'one that lacks a program',
      'no-such-program',
      1,
      [['start', 'fail', /did not start[^]*no-such-program: not found/]],
    ],
    [
      'one that crashes',
      'echo oops >&2; exit 4',
      1,
      [
        ['exit', 'fail', /crashed with exit code 4/],
        ['solution', 'fail', /no solution[^]*stderr:\n {2}oops/],
      ],
    ],
    ['one that overruns', SPIN, 1, [['time', 'fail', /passed the (CPU|wall-clock) limit/], lost]],
    [
      'one that overruns after saving',
      `${BY_SEED}; [ $4 = 154295506 ] || ${SPIN}`,
      0,
      [['time', 'warn', /still counts/]],
    ],
    ['one that hogs memory', 'exec tail /dev/zero', 1, [['memory', 'fail', /memory limit of 128 MiB/], lost]],
    [
      'one that writes too much',
      'truncate -s 1G "$2"',
      1,
      [
        ['files', 'fail', /output limit/],
        ['solution', 'fail', /over the limit/],
      ],
    ],
    ['one that writes nothing', ':', 1, [lost]],
    [
      'one that is invalid',
      `echo '${solution('A 4')}' > "$2"`,
      1,
      [['solution', 'fail', /invalid solution.*more than its duration/]],
    ],
    [
      'one with two busy processes',
      `for n in 1 2; do timeout 0.9 sh -c '${SPIN}' & done; wait; ${BY_SEED}`,
      0,
      [['threads', 'warn', /2 threads or processes/]],
    ],
    ['one that ignores its seed', answer(1), 0, [['seeds', 'warn', /same timetable/]]],
  ])('%s', async (_, script, code, problems) => {
    // Only those that must overrun get little time, so that no other races the clock on a slow machine.
    const options = problems.some(([name]) => name === 'time') ? { seconds: 1 } : {};
    expect(await check(['sh', '-c', script, 'solver'], options)).toEqual({
      code,
      problems: problems.map(([name, status, message]) => ({
        solver: 'solver',
        check: name,
        status,
        message: expect.stringMatching(message),
      })),
    });
  });

  test('one that cannot start', async () => {
    expect(await check(['./solver'])).toMatchObject({
      code: 1,
      problems: [{ check: 'start', message: expect.stringMatching(/cannot start/) }],
    });
  });

  test('one that does not repeat itself', async () => {
    // Five pieces, each with a random time and room, repeat by chance about once in 100,000.
    const pick = `const t = () => ${JSON.stringify([...Array(8).keys()].map(time))}[Math.floor(Math.random() * 8)], r = () => 'R' + Math.ceil(Math.random() * 2);`;
    const xml = solution(['A', 'A', 'A', 'B', 'B'].map((id) => `${id} 1 \${t()} \${r()}`).join());
    const files = { 'solver/solver.js': `${pick} require('fs').writeFileSync(process.argv[3], \`${xml}\`);` };
    expect(await check(['node', 'solver.js'], { files })).toMatchObject({
      code: 0,
      problems: expect.arrayContaining([expect.objectContaining({ check: 'repeatable' })]),
    });
  });

  test("a competition's solver is checked with its settings", async () => {
    const cwd = competitionWith({
      solvers: [shell('a', 'exit 1'), shell('b', `[ "$X" = y ] && echo '${costing(1)}' > "$2"`, { env: { X: 'y' } })],
    });
    const { code, stdout } = await itc(['check', '--solver', 'b', '--instances', 'instances/school.xml'], { cwd });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/^b\nok {4}start[^]*0\/1 on School/)]);
  });

  test('the starter passes as it stands', async () => {
    const cwd = folderWith();
    await itc(['init', '--solver'], { cwd });
    const findings = await itcJson(['check'], { cwd });
    expect(
      findings.filter(({ check: name }) => name !== 'threads').map(({ check: name, status }) => `${name} ${status}`),
    ).toEqual(['start', 'time', 'memory', 'solution', 'repeatable', 'seeds'].map((name) => `${name} ok`));
  });
});
