import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answer, canSandbox, competitionWith, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';
import { archive, costing, instance, solution } from '../../support/school.js';
import { below, zip } from '../submissions/packing.js';

const SPIN = 'while :; do :; done';
const BY_SEED = `if [ $4 = 154295506 ]; then ${answer(1)}; else ${answer(2)}; fi`;
const LOST = ['solution', 'fail', /no solution/];
const time = (index) => `${index < 4 ? 'Mo' : 'Tu'}_${(index % 4) + 1}`;

/** `table` gives for each solver its script or its keys, and then each finding that is not "ok". */
function competitionOf(table, settings, files) {
  const solvers = Object.entries(table).map(([name, [how]]) =>
    typeof how === 'string' ? shell(name, how) : { name, ...how },
  );
  return competitionWith({ solvers, timeLimit: 20, memoryLimit: '128MiB', ...settings }, files);
}

async function expectFindings(cwd, table, code) {
  const checked = await itc(['check', '--format', 'json'], { cwd });
  expect(JSON.parse(checked.stdout).filter(({ status }) => status !== 'ok')).toMatchObject(
    Object.entries(table).flatMap(([solver, [, ...findings]]) =>
      findings.map(([check, status, message]) => ({ solver, check, status, message: expect.stringMatching(message) })),
    ),
  );
  expect(checked.code).toBe(code);
}

describe.skipIf(!canSandbox)('itc check', () => {
  test('each fault that would lose a run gets its own advice', async () => {
    const table = {
      sound: [BY_SEED],
      'lacks a program': ['no-such-program', ['start', 'fail', /did not start[^]*no-such-program: not found/]],
      'cannot start': [{ command: ['./solver'] }, ['start', 'fail', /cannot start/]],
      crashes: [
        'echo oops >&2; exit 4',
        ['exit', 'fail', /crashed with exit code 4/],
        ['solution', 'fail', /no solution[^]*stderr:\n {2}oops/],
      ],
      'hogs memory': ['exec tail /dev/zero', ['memory', 'fail', /memory limit of 128 MiB/], LOST],
      'writes too much': [
        'truncate -s 1G "$2"',
        ['files', 'fail', /output limit/],
        ['solution', 'fail', /over the limit/],
      ],
      'writes nothing': ['echo working', ['solution', 'fail', /no solution. The second argument/]],
      invalid: [`echo '${solution('A 4')}' > "$2"`, ['solution', 'fail', /invalid solution.*more than its duration/]],
      prints: [`echo start; echo '${costing(1)}'`, ['solution', 'fail', /add "stdout: solution"/]],
      braces: [{ command: ['true', '{input}'] }, ['settings', 'warn', /only in "arguments"/], LOST],
      unbuilt: [
        { command: ['true'], build: ['sh', '-c', 'echo bad; exit 1'] },
        ['build', 'fail', /\n {2}bad\n.*log is in/],
      ],
      virtualenv: [{ dir: 'v', command: ['venv/bin/python'] }, ['start', 'fail', /virtualenv/]],
    };
    const cwd = competitionOf(table, {}, { 'v/venv/pyvenv.cfg': '', 'v/venv/bin/activate': '' });
    symlinkSync('/home/me/bin/python3', join(cwd, 'v/venv/bin/python'));
    await expectFindings(cwd, table, 1);
  });

  test('what only breaks a rule is a warning', async () => {
    // Five pieces, each with a random time and room, repeat by chance about once in 100,000.
    const pick = `const t = () => ${JSON.stringify([...Array(8).keys()].map(time))}[Math.floor(Math.random() * 8)], r = () => 'R' + Math.ceil(Math.random() * 2);`;
    const xml = solution(['A', 'A', 'A', 'B', 'B'].map((id) => `${id} 1 \${t()} \${r()}`).join());
    const files = { 'r/solver.js': `${pick} require('fs').writeFileSync(process.argv[3], \`${xml}\`);` };
    const busy = `[ $4 = 154295506 ] || { for n in 1 2; do timeout 0.9 sh -c '${SPIN}' & done; wait; }`;
    const table = {
      busy: [`${busy}; ${BY_SEED}`, ['threads', 'warn', /2 threads or processes/]],
      'ignores its seed': [answer(1), ['seeds', 'warn', /same timetable/]],
      random: [{ dir: 'r', command: ['node', 'solver.js'] }, ['repeatable', 'warn', /two different timetables/]],
    };
    await expectFindings(competitionOf(table, {}, files), table, 0);
  });

  // Only those that must overrun get little time, so that no other races the clock on a slow machine.
  test('overrunning loses a run unless a solution was saved in time', async () => {
    const table = {
      overruns: [SPIN, ['time', 'fail', /passed the (CPU|wall-clock) limit/], LOST],
      saved: [`${BY_SEED}; [ $4 = 154295506 ] || ${SPIN}`, ['time', 'warn', /still counts/]],
      late: [
        `save() { echo '${costing(1)}' > "$2"; }; [ $4 = 154295506 ] || { trap 'save "$@"; exit' TERM; ${SPIN}; }; ${answer(2)}`,
        ['time', 'fail', /was stopped/],
        ['late', 'fail', /first saved at 1\.\d\d CPU s, after its budget of 1 s.* at least 0\.\d\d s earlier/],
      ],
      improves: [
        `save() { echo '${costing(0)}' > "$2"; }; ${BY_SEED}; [ $4 = 154295506 ] || { trap 'save "$@"; exit' TERM; ${SPIN}; }`,
        ['time', 'warn', /still counts/],
        ['late', 'warn', /so an earlier one counts, of cost 0\/2\./],
      ],
    };
    await expectFindings(
      competitionOf(table, { timeLimit: 1, grace: 0.1, wallLimit: 60, lateSolutions: 'ignore' }),
      table,
      1,
    );
  });

  test("a competition's solver gets its settings, its three smallest instances and its limit", async () => {
    const sizes = { Big: 400, Small: 0, Huge: 800, Middle: 200 };
    const files = Object.entries(sizes).map(([id, size]) => [
      `instances/${id}.xml`,
      archive(instance({ id: id.padEnd(size, '_') })),
    ]);
    const solvers = [shell('a', 'exit 1'), shell('b', `[ "$X $3" = 'y 5' ] && ${answer(1)}`, { env: { X: 'y' } })];
    const cwd = competitionWith({ solvers }, Object.fromEntries(files));
    const { code, stdout } = await itc(['check', '--solver', 'b'], { cwd });
    expect(code).toBe(0);
    expect(stdout).toMatch(/^b\nok {4}start[^]*0\/1 on Small, 0\/1 on School, 0\/1 on Middle_*\.\n/);
    expect(stdout).toMatch(/\nb: passes, with warnings \(seeds\)\. Its hash is [\da-f]{64}\n$/);
  });

  test("a participant's archive is judged by a competition's validator, and has the hash of its stored runs", async () => {
    const files = {
      'in/one.txt': '1',
      'v.zip': zip({
        'solver.yaml': 'build: [cp, source, made]\ncommand: [sh, made]',
        source: 'echo "Cost = $(cat $2)"',
      }),
      'team.zip': zip(below('team', { 'solver.yaml': 'command: [./s]', s: 'echo ${4%??????} > $2' })),
    };
    const problem = { validator: { dir: 'v.zip' }, objective: 'Cost = (\\d+)' };
    const cwd = competitionWith(
      { problem, instances: ['in'], seeds: [7000000], solvers: [{ name: 'a', dir: 'team.zip' }] },
      files,
    );
    const before = readdirSync(cwd);
    const findings = await itcJson(['check', 'team.zip', '--competition', 'competition.yaml'], { cwd });
    expect(readdirSync(cwd)).toEqual(before);
    expect(findings.find(({ check }) => check === 'validator').message).toMatch(
      /:\n {2}Cost = 154\n.*matched "Cost = 154"/,
    );
    await itc(['run'], { cwd });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ objective: 7, submissionHash: findings[0].hash }]);
  });

  test('a folder is tried with a command, instances and limits from the command line', async () => {
    const cwd = folderWith({ 'school.xml': archive(instance()), 'solver/s': `[ $3 = 20 ] && ${BY_SEED}` });
    const flags = ['--instances', 'school.xml', '--time-limit', '20', '--memory-limit', '128MiB'];
    const { code, stdout } = await itc(['check', 'solver', ...flags, '--', 'sh', '-e', 's'], { cwd });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/\nsolver: passes\. /)]);
  });

  test('--time-limit takes any whole number, also one that a competition file would refuse', async () => {
    const cwd = folderWith({ 'school.xml': archive(instance()), 'solver/s': `[ $3 = 2000000 ] && ${BY_SEED}` });
    const flags = ['--instances', 'school.xml', '--time-limit', '2000000'];
    const { code, stdout } = await itc(['check', 'solver', ...flags, '--', 'sh', '-e', 's'], { cwd });
    expect([code, stdout]).toEqual([0, expect.stringMatching(/\nsolver: passes\. /)]);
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
