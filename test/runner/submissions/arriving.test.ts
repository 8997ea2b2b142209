import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readArrivals } from '../../../runner/competition/arrivals.js';
import { readCompetition } from '../../../runner/competition/competition.js';
import { sandboxForBuilds } from '../../../runner/submissions/build-place.js';
import { prepare } from '../../../runner/submissions/prepare.js';
import { answer, canSandbox, competitionWith, has, setCompetition, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, root, writeFiles } from '../../support/itc.js';
import { below, tarball, zip } from './packing.js';

function starter(language) {
  const folder = join(root, 'solvers/starter', language);
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

describe.skipIf(!canSandbox)('submissions as they arrive', () => {
  test.skipIf(!has('g++', 'make', 'javac', 'python3'))('the starters run from archives, in one command', async () => {
    const cpp = starter('cpp');
    const files = {
      'cpp.zip': zip(below('team', { ...cpp, Makefile: cpp.Makefile.replace('-O2', '-O0') })),
      'java.tar.gz': tarball(starter('java')),
      ...below('python', starter('python')),
    };
    const filter = {
      command: ['sh', '-c', 'python3 solver.py /dev/stdin out 0 "${0#--seed=}" && cat out'],
      ...{ arguments: ['--seed={seed}'], stdin: 'instance', stdout: 'solution' },
    };
    const solvers = [
      { name: 'cpp', dir: 'cpp.zip' },
      { name: 'java', dir: 'java.tar.gz' },
      { name: 'python', dir: 'python', ...filter },
    ];
    const cwd = competitionWith({ solvers, timeLimit: 20 }, files);
    expect(await itc(['run'], { cwd })).toMatchObject({ code: 0 });
    expect(await itcJson(['results'], { cwd })).toMatchObject(Array(3).fill({ solution: 'valid', objective: 0 }));
  });

  test('entries that cannot be unpacked, built or started stay pending while the others run', async () => {
    const solvers = [
      { name: 'cut', dir: 'cut.zip' },
      { name: 'unbuilt', dir: 'unbuilt.zip' },
      { name: 'windows', dir: 'windows.zip', command: ['./run.sh'] },
      shell('sound', answer(0)),
    ];
    const source = (build) =>
      zip({ 'solver.yaml': 'build: [./build.sh]\ncommand: [made]', 'build.sh': build, s: answer(1) });
    const files = {
      'cut.zip': zip({ a: 'a' }).subarray(0, 40),
      'unbuilt.zip': source('#!/bin/sh\nseq 100; echo "s.c:3: error: no semicolon" >&2; exit 2'),
      'windows.zip': zip({ 'run.sh': '#!/bin/sh\r\nexit 0\r\n' }),
    };
    const cwd = competitionWith({ solvers }, files);
    const { code, stderr } = await itc(['run'], { cwd });
    expect(code).toBe(1);
    expect(stderr).toMatch(/1 run of "cut" still pending.*damaged/);
    expect(stderr).toMatch(/"unbuilt" still pending. Its build failed with exit code 2[^]* {2}100\n {2}s.c:3: error/);
    expect(stderr).toMatch(/"windows" still pending.*Windows line ends[^]*repeat this command[^]*disqualified/);
    expect(readFileSync(/whole log of its build is in (.*)/.exec(stderr)[1], 'utf8')).toMatch(
      /^1\n2\n[^]*semicolon\n$/,
    );
    expect(await itcJson(['status'], { cwd })).toMatchObject({ finished: 1, pending: 3 });

    writeFiles(cwd, { 'unbuilt.zip': source('#!/bin/sh\n(echo "#!/bin/sh"; cat s) > made; chmod +x made') });
    const out = { dir: 'gone', disqualified: 'Did not start' };
    setCompetition(cwd, { solvers: [{ name: 'cut', ...out }, solvers[1], { name: 'windows', ...out }, solvers[3]] });
    const { standings } = await itcJson(['run'], { cwd });
    expect(standings.map(({ solver }) => solver)).toEqual(['sound', 'unbuilt']);
  });

  test('a build is made once, changes nothing outside, and is made again if its product is damaged', async () => {
    const outside = folderWith({ file: 'kept' });
    const script = `for to in ${outside}/file ${outside}/new ../new source; do echo built > $to; done; ln -s ${outside} link`;
    const solver = { name: 'a', dir: 'a', build: ['sh', '-c', script], command: ['true'], mounts: [outside] };
    const cwd = competitionWith({ solvers: [solver] }, { 'a/source': 'kept' });
    chmodSync(join(cwd, 'a/source'), 0o644);
    const read = async () => (await readArrivals(readCompetition(cwd))).submissions[0];
    const arrival = await read();
    const told = [];
    const place = {
      folder: join(cwd, 'builds'),
      sandbox: () => sandboxForBuilds('bubblewrap', []),
      tell: (m) => told.push(m),
    };
    const made = await prepare(arrival, place);
    const product = join(made.program.dir, 'source');
    expect([await prepare(arrival, place), told.length]).toEqual([made, 1]);
    writeFileSync(product, 'damaged');
    await prepare(arrival, place);
    expect([readFileSync(product, 'utf8'), told.length]).toEqual(['built\n', 2]);
    chmodSync(join(cwd, 'a/source'), 0o755);
    await prepare(await read(), place);
    expect(statSync(product).mode & 0o100).toBe(0o100);
    expect([join(outside, 'file'), join(cwd, 'a/source')].map((file) => readFileSync(file, 'utf8'))).toEqual([
      'kept',
      'kept',
    ]);
    expect([outside, cwd, join(made.program.dir, '..')].filter((folder) => existsSync(join(folder, 'new')))).toEqual(
      [],
    );
  });
});
