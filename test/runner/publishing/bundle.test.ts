import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { bundleCompetition } from '../../../runner/operations/bundle.js';
import { writeReport } from '../../../runner/operations/report.js';
import { runCompetition } from '../../../runner/operations/run.js';
import { sealCompetition } from '../../../runner/operations/seal.js';
import { canSandbox, isRoot, shell } from '../../support/competition.js';
import { folderWith, itc, itcJson, writeFiles } from '../../support/itc.js';
import { contentsOf, copyOf, failuresOf, findingsOf, wordsOf } from '../../support/sites.js';
import { PROBLEM, validatedCompetition } from '../../support/validated.js';

const NOBODY = 65534;

function unpack(file, asOther = false) {
  const cwd = folderWith();
  chmodSync(cwd, 0o755);
  const user = asOther && isRoot ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) chownSync(cwd, NOBODY, NOBODY);
  execFileSync('tar', ['xz'], { cwd, input: readFileSync(file), ...user });
  return { cwd: join(cwd, 'paper'), ...user };
}

describe.skipIf(!canSandbox)('a bundle', () => {
  let home, cup;

  beforeAll(async () => {
    home = folderWith({
      'inbox/a/solver.yaml': 'build: [sh, -c, "cp source made"]\ncommand: [sh, link]\n',
      'inbox/a/source': 'echo 0 5 > "$2"',
      'inbox/a/.git/config': 'zzcontact',
      'inbox/b/solver.yaml': 'build: ["false"]\ncommand: [./run]\nenv: {GRB_WLSSECRET: zzlicence, LEVEL: "3"}\n',
      'inbox/b/run': '#!/bin/sh\necho 0 6 > "$2"',
      'hidden/j.txt': 'y',
      'cup/site/i.txt': 'x',
      'cup/judge/judge.sh': 'read -r hard soft < "$2"; echo "cost $soft."',
      'cup/data/table': '7',
      'cup/contacts.txt': 'zzcontact',
    });
    symlinkSync('made', join(home, 'inbox/a/link'));
    cup = join(home, 'cup');
    writeFiles(cup, {
      'competition.yaml': `# Write to zzcontact
timeLimit: 5
memoryLimit: 512MiB
seeds: [1]
database: ../store/cup.db
problem: {validator: {dir: judge, command: [sh, judge.sh]}, objective: 'cost (\\d+)'}
instances: [site/*.txt, ../hidden]
solvers:
  - name: a # zzcontact
    dir: ${join(home, 'inbox/a')}
  - {name: b, dir: ../inbox/b, build: ["true"], mounts: [data]}
`,
    });
    await sealCompetition(cup, { out: join(cup, 'seal.json') });
    await runCompetition(cup);
  });

  test('has nothing left to run for another user, repeats a run, and its site verifies', async () => {
    const out = join(folderWith(), 'paper.tar.gz');
    expect(await itc(['bundle', cup, '--out', out])).toMatchObject({
      code: 0,
      stderr: expect.not.stringContaining('not yet revealed'),
    });
    const there = unpack(out, true);
    const all = JSON.stringify([contentsOf(there.cwd), readFileSync(join(there.cwd, 'competition.yaml'), 'utf8')]);
    expect(['zzcontact', home].filter((text) => all.includes(text))).toEqual([]);
    expect(await itcJson(['status'], there)).toMatchObject({ finished: 4, pending: 0, changes: [] });
    expect(await itc(['run'], there)).toMatchObject({ code: 0, stderr: expect.not.stringMatching(/to do|Warning/) });
    expect(await itc(['rejudge', '--instance', 'j', '--apply'], there)).toMatchObject({ code: 0 });
    expect((await itcJson(['history'], there)).at(-1).details).toMatchObject({
      kind: 'repeat',
      results: 2,
      changed: 0,
    });
    expect(await failuresOf(join(there.cwd, 'site'), { seal: join(cup, 'seal.json'), validator: there.cwd })).toEqual(
      [],
    );
  });

  test('can leave the submissions out, and must if they are gone', async () => {
    const out = join(folderWith(), 'paper.tgz');
    await bundleCompetition(cup, { out, withoutSubmissions: true });
    const { cwd } = unpack(out);
    expect(Object.keys(contentsOf(cwd)).filter((path) => !path.startsWith('site/'))).toEqual([
      ...['competition.yaml', 'elsewhere/1/i.txt', 'elsewhere/2/j.txt', 'judge/judge.sh', 'results.db'],
    ]);
    expect(readFileSync(join(cwd, 'results.db'), 'latin1')).not.toContain(
      Buffer.from('build: ["false"]').toString('base64').slice(0, 20),
    );
    expect(await failuresOf(join(cwd, 'site'), { validator: cwd })).toEqual([]);
    rmSync(out);
    await expect(bundleCompetition(cwd, { out })).rejects.toThrow(/add --without-submissions/);
    expect(existsSync(out)).toBe(false);
  });

  test("the site has each solver's keys and who gave them, but no secret of its environment", async () => {
    const site = folderWith();
    await writeReport(cup, { out: site });
    expect(wordsOf(site, '^solvers/a')).toContain(
      'build ["sh","-c","cp source made"] its solver.yaml command ["sh","link"] its solver.yaml',
    );
    expect(wordsOf(site, '^solvers/b')).toMatch(
      /build \["true"\] the organizer command \["\.\/run"\] its solver.yaml.*"\(withheld\)"\],\["LEVEL","3"\].*mounts \["data"\] the organizer/,
    );
    expect(JSON.stringify(contentsOf(site))).not.toContain('zzlicence');
    expect(await findingsOf('warn', site, { validator: cup })).toContainEqual(
      expect.stringMatching(/^word: No hash bears out the keys of "b":/),
    );
    const forged = copyOf(site);
    writeFiles(forged, {
      'data/results.json': readFileSync(join(site, 'data/results.json'), 'utf8').replace('cp source', 'cp other'),
    });
    expect(await failuresOf(forged, { validator: cup })).toEqual([
      expect.stringMatching(/"provenance.programs.0.keys.build"/),
    ]);
  });
});

test("a bundle has the best known costs and the validator's mounts, and keeps the times that make goes by", async () => {
  const problem = { ...PROBLEM, validator: { ...PROBLEM.validator, mounts: ['tables'] } };
  const files = { 'best.csv': 'instance,objective\ni,3\n', 'tables/weights': '7', 'a/source': 'old' };
  const solvers = [shell('a', 'true', { dir: 'a' })];
  const cup = validatedCompetition({ problem, bestKnown: 'best.csv', solvers }, files);
  const [out, written] = [join(folderWith(), 'paper.tgz'), new Date('2011-06-01T00:00Z')];
  utimesSync(join(cup, 'a/source'), written, written);
  await sealCompetition(cup);
  await bundleCompetition(cup, { out });
  const { cwd } = unpack(out);
  expect(contentsOf(cwd)).toMatchObject(files);
  expect(statSync(join(cwd, 'a/source')).mtime).toEqual(written);
});

test('a bundle warns of what is not revealed, of a secret and of a mount, and replaces no other file', async () => {
  const solvers = [shell('a', 'true', { env: { API_TOKEN: 'x' }, mounts: [folderWith()] })];
  const cwd = validatedCompetition({ solvers }, { 'notes.tgz': 'mine' });
  await sealCompetition(cwd);
  const { code, stderr } = await itc(['bundle', '--out', 'paper.tar.gz'], { cwd });
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/API_TOKEN[^]*lacks the mounts[^]*not yet revealed[^]*Wrote paper.tar.gz/),
  ]);
  expect(wordsOf(join(unpack(join(cwd, 'paper.tar.gz')).cwd, 'site'), '^index')).toContain('1 secret instance');
  await expect(bundleCompetition(cwd, { out: join(cwd, 'results.db') })).rejects.toThrow('ends in .tar.gz');
  await expect(bundleCompetition(cwd, { out: join(cwd, 'notes.tgz') })).rejects.toThrow('is not a bundle');
});
