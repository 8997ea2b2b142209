import { execFileSync } from 'node:child_process';
import { renameSync, rmSync, symlinkSync, truncateSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderInstance, inputOf } from '../../../runner/problem/validator/instance-folder.js';
import { packFolder } from '../../../runner/problem/validator/packed-folder.js';
import { canSandbox, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, writeFiles } from '../../support/itc.js';
import { CHEAPEST, folderCompetition, FOLDER_PROBLEM } from './folder-problem.js';

const costs = async (cwd) =>
  (await itcJson(['results'], { cwd })).map(({ instance, objective }) => [instance, objective]);
const BEST = [
  ['north', 14],
  ['south', 22],
];

describe('an instance that is a folder', () => {
  const LONG = `${'long '.repeat(30)}/é=1\n.txt`;
  const FILES = { 'b.dat': 'b', 'a/.zarray': '', [LONG]: 'x'.repeat(513) };
  const instanceOf = (files) => folderInstance(join(folderWith(prefixed(files)), 'my.school'));
  const prefixed = (files) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [`my.school/${path}`, text]));

  test('has the hash that is in stored runs, whatever its times, order and litter', () => {
    const litter = { '.DS_Store': 'x', 'a/._b': 'x', '.git/HEAD': 'x' };
    const other = join(
      folderWith(prefixed({ ...litter, ...Object.fromEntries(Object.entries(FILES).reverse()) })),
      'my.school',
    );
    utimesSync(join(other, 'b.dat'), 5, 5);
    const { id, hash } = instanceOf(FILES);
    expect([id, folderInstance(other).hash]).toEqual(['my.school', hash]);
    expect(hash).toMatchInlineSnapshot(`"ff896c0766149b3720eb6d80bb2505c7faacf9d2d3d83e08f7cb3426631a54f8"`);
    const changed = [{ 'b.dat': 'c' }, { 'c.dat': '' }].map((change) => instanceOf({ ...FILES, ...change }).hash);
    expect(new Set([hash, ...changed]).size).toBe(3);
  });

  test('unpacks to its files again, also with tar', () => {
    const instance = instanceOf(FILES);
    const { name, files } = inputOf(instance);
    expect([name, Object.fromEntries(files.map(({ path, bytes }) => [path, String(bytes)]))]).toEqual([
      'my.school',
      FILES,
    ]);
    const cwd = folderWith();
    execFileSync('tar', ['-xf', '-'], { cwd, input: instance.content, stdio: 'pipe' });
    expect(folderInstance(cwd).hash).toBe(instance.hash);
  });

  test.each([
    ['a.tar', packFolder([{ path: '../b', bytes: Buffer.from('b') }])],
    ['...tar', packFolder([{ path: 'b', bytes: Buffer.from('b') }])],
    ['a.tar', packFolder([{ path: 'b', bytes: Buffer.alloc(2000, 1) }]).subarray(0, 2048)],
  ])('is not unpacked if it leads outside or is cut short: %#', (fileName, content) => {
    expect(() => inputOf({ fileName, content })).toThrow(/is damaged/);
  });

  test.each([
    ['a link', (at) => symlinkSync('b.dat', join(at, 'link')), /"link" is a link or a device/],
    ['too much', (at) => truncateSync(join(at, 'b.dat'), 2 ** 30), /at most 10000 files and 512 MiB/],
    ['nothing', (at) => rmSync(join(at, 'b.dat')), /holds no file/],
  ])('is refused if it holds %s', (_, spoil, message) => {
    const folder = folderWith({ 'b.dat': 'b' });
    spoil(folder);
    expect(() => folderInstance(folder)).toThrow(message);
  });
});

describe.skipIf(!canSandbox)('a competition on folders', () => {
  test('judges what is handed in, and without the setting names it', async () => {
    const settings = { round: 3, solvers: [{ name: 'one' }] };
    const cwd = folderCompetition({ ...settings, problem: { ...FOLDER_PROBLEM, instanceFolders: false } });
    writeFiles(cwd, { 'one/north.sol': '1\n', 'one/south.sol': '2\n' });
    const submit = () => itc(['submit', 'one', '--team', 'one'], { cwd });
    expect(await submit()).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/No file matches.*instanceFolders: true/),
    });
    setCompetition(cwd, { ...settings, problem: FOLDER_PROBLEM, instances: ['instances/*'] });
    writeFiles(cwd, { 'instances/README': 'No instance' });
    // A link to a folder is matched as the folder would be.
    renameSync(join(cwd, 'instances/south'), join(cwd, 'elsewhere'));
    symlinkSync('../elsewhere', join(cwd, 'instances/south'));
    await submit();
    expect(await costs(cwd)).toEqual(BEST);
  });

  test('runs, notices a change, is rescored from its database alone, and verifies', async () => {
    const sets = { final: { instances: ['instances/s*/'] } };
    const cwd = folderCompetition({ scratchLimit: '1MiB', instances: ['instances/north'], sets });
    // An instance does not count as scratch space, nor does it take that room.
    writeFiles(cwd, { 'instances/north/more/large': Buffer.alloc(5 * 2 ** 20) });
    await itc(['run'], { cwd });
    expect(await costs(cwd)).toEqual(BEST);
    expect((await itc(['logs', '--instance', 'north', '--show', 'stdout'], { cwd })).stdout).toBe('/input/north\n');
    writeFiles(cwd, { 'instances/south/fee.dat': '21\n' });
    expect((await itcJson(['status'], { cwd })).changes).toEqual([expect.stringMatching(/instance "south" changed/)]);
    writeFiles(cwd, { 'instances/south/fee.dat': '20\n' });
    rmSync(join(cwd, 'instances'), { recursive: true });
    expect(await itcJson(['rejudge', '--rescore', '--apply'], { cwd })).toMatchObject({ rejudged: 2, changed: [] });
    await itc(['report', '--reveal', '--out', 'site'], { cwd });
    const findings = await itcJson(['verify', 'site', '--validator', 'validator'], { cwd });
    expect(findings.find(({ check }) => check === 'costs').status).toBe('ok');
  });

  test('is checked without a sandbox too, where a folder cannot be standard input', async () => {
    const cwd = folderCompetition({
      sandbox: 'none',
      solvers: [CHEAPEST, shell('reads', 'cat', { stdin: 'instance' })],
    });
    const findings = await itcJson(['check'], { cwd });
    const noStdin = /"stdin: instance", but each instance is a folder/;
    expect(findings.filter(({ check, status }) => check === 'solution' || status === 'fail')).toMatchObject([
      { solver: 'cheapest', message: expect.stringMatching(/0\/14 on north, 0\/22 on south/) },
      { solver: 'reads', message: expect.stringMatching(noStdin) },
    ]);
    expect(await itc(['run'], { cwd })).toMatchObject({ code: 1, stderr: expect.stringMatching(noStdin) });
  });

  test('refuses a mount that shows part of an instance', async () => {
    const cwd = folderCompetition({ solvers: [{ ...CHEAPEST, mounts: ['instances/north/fee.dat'] }] });
    expect((await itc(['run'], { cwd })).stderr).toMatch(/would let the solver read/);
  });

  test('refuses an instance that holds the database', async () => {
    const { stderr } = await itc(['run'], { cwd: folderCompetition({ database: 'instances/north/results.db' }) });
    expect(stderr).toMatch(/would let every solver read .*results\.db/);
  });

  test('refuses an instance that holds the validator', async () => {
    const { stderr } = await itc(['run'], { cwd: folderCompetition({ instances: ['*'] }) });
    expect(stderr).toMatch(/"validator" .* would let every solver read/);
  });
});
