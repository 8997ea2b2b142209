import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { cli, folderWith, itc, itcJson, root } from '../../support/itc.js';
import { archive, constraint, costing, fields, group, instance, refs, solution } from '../../support/school.js';

const report = (cost) => fields({ Report: fields({ InfeasibilityValue: 0, ObjectiveValue: cost }) });
const heavy = instance({ constraints: constraint('AssignTime', refs('EventGroup', 'All'), '', { weight: 10 }) });
const cwd = folderWith({
  'school.xml.gz': gzipSync(archive(instance())),
  'heavy.xml': archive(heavy, group('own', costing(1))),
  'bare.xml': costing(1),
  'teams.zip': zipSync({
    'a.xml': Buffer.from(group('a', costing(2))),
    'b.xml': Buffer.from(fields({ SolutionGroups: group('b', costing(3)) })),
  }),
  'mixed.xml': archive(
    instance(),
    group(
      'g',
      costing(1, { report: report(1) }),
      solution('A 9'),
      costing(2, { report: report(7), description: 'kept' }),
      costing(0, { report: '<Report><Odd/></Report>' }),
    ),
  ),
  'loose.xml': archive(instance()).replace('>false<', '>False<'),
});

test('takes instances and solutions apart, in any order and packing', async () => {
  expect(await itcJson(['evaluate', 'bare.xml', 'teams.zip', 'school.xml.gz'], { cwd })).toEqual(
    ['bare.xml', 'a', 'b'].map((name, at) => ({
      group: name,
      instance: 'School',
      valid: true,
      infeasibility: 0,
      objective: at + 1,
      reason: null,
    })),
  );
});

test("a file's own instance comes first, and two that differ are never guessed between", async () => {
  expect((await itcJson(['evaluate', 'school.xml.gz', 'heavy.xml'], { cwd }))[0].objective).toBe(10);
  for (const args of [
    ['evaluate', 'school.xml.gz', 'heavy.xml', 'bare.xml'],
    ['rank', 'school.xml.gz', 'heavy.xml'],
  ]) {
    expect(await itc(args, { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(/Give only one/) });
  }
});

test('one invalid solution spoils no other, and exits 1', async () => {
  const { code, stdout } = await itc(['evaluate', 'mixed.xml', '--format', 'json'], { cwd });
  expect([code, JSON.parse(stdout).map(({ objective }) => objective)]).toEqual([1, [1, null, 2, 0]]);
  expect(JSON.parse(stdout)[1]).toMatchObject({
    valid: false,
    infeasibility: null,
    reason: expect.stringMatching(/^mixed.xml:\d+:\d+: /),
  });
});

test('flags stale reports, and writes the archive back with fresh ones and nothing lost', async () => {
  const states = async (file) =>
    (await itcJson(['evaluate', file, '--check-reports'], { cwd })).map((row) => [row.objective, row.report]);
  expect(await states('mixed.xml')).toEqual([
    [1, 'current'],
    [null, 'none'],
    [2, 'stale'],
    [0, 'stale'],
  ]);
  await itc(['evaluate', 'mixed.xml', '--out', 'fresh.xml'], { cwd });
  expect(await states('fresh.xml')).toEqual([
    [1, 'current'],
    [null, 'none'],
    [2, 'current'],
    [0, 'current'],
  ]);
  expect(readFileSync(join(cwd, 'fresh.xml'), 'utf8')).toMatch(/<Duration>9<[^]*<Description>kept</);
});

test('shows costs by constraint and violations in words', async () => {
  expect((await itc(['evaluate', 'heavy.xml', '--constraints', '--violations'], { cwd })).stdout).toMatch(
    /AssignTime.* 10 [^]*event B has no time for 1/,
  );
  expect((await itc(['evaluate', 'heavy.xml', '--constraints', '--format', 'csv'], { cwd })).stdout).toBe(
    'index,group,instance,constraint,type,required,cost\n0,own,School,AssignTime,AssignTime,false,10\n',
  );
});

test('shows only the group, instance or file asked for, and only those decide the exit code', async () => {
  const groups = async (...args) => {
    const { code, stdout } = await itc(['evaluate', 'mixed.xml', 'teams.zip', '--format', 'json', ...args], { cwd });
    return [code, JSON.parse(stdout).map((row) => row.group)];
  };
  expect(await groups('--last')).toEqual([0, ['a', 'b']]);
  expect(await groups('--group', 'b', '--instance', 'School')).toEqual([0, ['b']]);
  expect(await itc(['evaluate', 'mixed.xml', '--instance', 'school'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/No solution has the instance "school". Did you mean "School"/),
  });
});

test('its tables fit the terminal, and lose no word', async () => {
  const { stdout } = await itc(['evaluate', 'heavy.xml', '--violations'], { cwd, env: { COLUMNS: '60' } });
  expect(Math.max(...stdout.split('\n').map(({ length }) => length))).toBeLessThanOrEqual(60);
  expect(stdout.replace(/[│\s]+/g, ' ')).toContain('event B has no time for 1 of its duration of 2');
});

test('says what HSEval would not accept, which --strict makes a failure', async () => {
  expect(await itc(['evaluate', 'loose.xml'], { cwd })).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^Note: loose.xml:\d+:\d+: .*HSEval/),
  });
  expect((await itc(['evaluate', 'loose.xml', '--strict'], { cwd })).code).toBe(1);
});

test('reads a pipe', () => {
  const { stdout } = spawnSync(process.execPath, [cli, 'evaluate', '/dev/stdin', 'school.xml.gz', '--format', 'json'], {
    cwd,
    input: costing(4),
  });
  expect(JSON.parse(stdout)[0].objective).toBe(4);
});

test('evaluate, rank, benchmark and the library load no native module', async () => {
  const options = { cwd, launcher: [process.execPath, '--no-addons'], env: { ITC_BENCHMARK_SECONDS: '0.1' } };
  for (const args of [['evaluate', 'heavy.xml'], ['rank', 'heavy.xml'], ['benchmark']])
    expect((await itc(args, options)).code).toBe(0);
  const script = `import { rankArchive, readArchive } from 'itc-harness'; console.log(rankArchive(readArchive(process.argv[1]))[0].solver)`;
  const library = spawnSync(
    process.execPath,
    ['--no-addons', '--input-type=module', '-e', script, join(cwd, 'heavy.xml')],
    { cwd: root },
  );
  expect(String(library.stdout)).toBe('own\n');
});

test('every command has an example in its help', async () => {
  const commands = [...(await itc(['--help'])).stdout.split('Options:')[0].matchAll(/^ {2}itc (\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(commands.length).toBeGreaterThan(15);
  for (const name of commands.filter((one) => one !== 'completion'))
    expect((await itc([name, '--help'])).stdout).toMatch(`Examples:\n  itc ${name}`);
  expect((await itc(['--get-yargs-completions', 'itc', 'le'])).stdout).toMatch(/^leaderboard/m);
});
