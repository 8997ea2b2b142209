import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answer, canSandbox, competitionWith, has, isRoot, setCompetition, shell } from '../../support/competition.js';
import { data, folderWith, itc, itcJson, writeFiles } from '../../support/itc.js';
import { archive, costing, group, instance } from '../../support/school.js';

const ranks = ({ standings }) =>
  standings.map(({ place, solver, averageRank, cases }) => [place, solver, averageRank, cases]);

describe.skipIf(!canSandbox)('itc run', () => {
  test('ranks with ties, failures and a contributor left out, and the export ranks the same', async () => {
    const solvers = [
      shell('best', answer(0), { contributed: ['Other'] }),
      shell('a', answer(2)),
      shell('b', answer(2)),
      shell('none', 'exit 1'),
    ];
    const cwd = competitionWith({ seeds: 2, solvers }, { 'instances/other.xml': archive(instance({ id: 'Other' })) });
    const expected = [
      [1, 'best', 1, 2],
      [2, 'a', 2, 4],
      [2, 'b', 2, 4],
      [4, 'none', 3.5, 4],
    ];
    expect(ranks(await itcJson(['run'], { cwd }))).toEqual(expected);
    expect(ranks(await itcJson(['leaderboard'], { cwd }))).toEqual(expected);
    const results = await itcJson(['results'], { cwd });
    expect(results.filter(({ excluded }) => excluded).map(({ solver, instance: id }) => `${solver} ${id}`)).toEqual([
      'best Other',
      'best Other',
    ]);
    expect(new Set(results.map(({ seed }) => seed)).size).toBe(2);
    for (const out of ['all.xml', 'all.xml.gz', 'all.zip']) {
      await itc(['export', '--out', out], { cwd });
      expect(ranks(await itcJson(['rank', out], { cwd }))).toEqual(expected);
    }
    expect((await itc(['evaluate', 'all.xml', '--strict'], { cwd })).code).toBe(0);
  });

  test('calls the solver with the instance alone, unchanged, whole seconds and the seed', async () => {
    const files = {
      'instances/school.xml': archive(instance() + instance({ id: 'Other' }), group('published', costing(0))),
    };
    const cwd = competitionWith(
      { seeds: [77], timeLimit: 7, solvers: [shell('echo', 'cat "$1"; echo "$3 $4 $#" >&2; cp "$1" "$2"')] },
      files,
    );
    await itc(['run'], { cwd });
    const log = async (show) => (await itc(['logs', '--instance', 'School', '--show', show], { cwd })).stdout;
    expect(await log('stdout')).toBe(
      `<HighSchoolTimetableArchive>\n<Instances>\n${instance()}\n</Instances>\n</HighSchoolTimetableArchive>\n`,
    );
    expect(await log('stderr')).toBe('7 77 4\n');
    expect((await itcJson(['results'], { cwd })).map(({ solution }) => solution)).toEqual(['invalid', 'invalid']);
    expect((await itc(['logs'], { cwd })).stderr).toMatch(/2 runs match/);
  });

  test('does only what is missing after a solver, an instance or seeds were added', async () => {
    const solvers = [shell('a', answer(1))];
    const cwd = competitionWith({ seeds: 1, solvers });
    await itc(['run'], { cwd });
    const [first] = await itcJson(['results'], { cwd });
    expect((await itc(['run'], { cwd })).stderr).toMatch(/Nothing left to run/);

    writeFiles(cwd, { 'instances/other.xml': archive(instance({ id: 'Other' })) });
    setCompetition(cwd, { seeds: 2, solvers: [...solvers, shell('b', answer(0))] });
    expect(await itcJson(['status'], { cwd })).toMatchObject({
      planned: 8,
      finished: 1,
      pending: 7,
      running: false,
      changes: [],
    });
    expect(await itcJson(['leaderboard'], { cwd })).toMatchObject({ provisional: true, missingCases: 4 });
    expect((await itc(['run'], { cwd })).stderr).toMatch(/^7 runs to do[^]*\[1\/7\].*left\)\n/m);
    const results = await itcJson(['results'], { cwd });
    expect(results).toHaveLength(8);
    expect(results).toContainEqual(first);
  });

  test('results stay readable when the instance files and submissions are gone', async () => {
    const cwd = competitionWith({ solvers: [shell('a', answer(1), { dir: 'a' })] }, { 'a/file': '' });
    await itc(['run'], { cwd });
    for (const name of ['instances', 'a']) rmSync(join(cwd, name), { recursive: true });
    expect(ranks(await itcJson(['leaderboard'], { cwd }))).toEqual([[1, 'a', 1, 1]]);
    expect((await itcJson(['status'], { cwd })).finished).toBe(1);
    expect((await itc(['report', '--out', 'site'], { cwd })).code).toBe(0);
  });

  test('gives a solver its mounts and variables, and files that only their owner may read', async () => {
    const script = `[ "$(cat secret "$TOOLS/tool")" = onetwo ] && ${answer(0)}`;
    const tools = folderWith({ tool: 'two' });
    const cwd = competitionWith(
      { solvers: [shell('a', script, { dir: 'a', mounts: [tools], env: { TOOLS: tools } })] },
      { 'a/secret': 'one' },
    );
    execFileSync('chmod', ['600', join(cwd, 'a/secret')]);
    await itc(['run'], { cwd });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ outcome: 'finished', solution: 'valid' }]);
  });

  test.skipIf(!isRoot && !process.env.CI)("a competition among the system's files stays out of sight", async () => {
    const script = `[ "$(find /usr/src -type f)" = /usr/src/cup/tools/tool ] && ! touch /usr/src/cup/x && ${answer(0)}`;
    const cwd = competitionWith({ solvers: [shell('a', script, { mounts: ['tools'] })] }, { 'tools/tool': '' });
    const move =
      'mount -t tmpfs none /usr/src; mkdir /usr/src/cup; mount --bind . /usr/src/cup; cd /usr/src/cup; exec "$@"';
    await itc(['run'], { cwd, launcher: ['unshare', '--mount', 'sh', '-c', move, 'sh', process.execPath] });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ solution: 'valid' }]);
  });

  test("users' text stays text, and a solver cannot drive the terminal", async () => {
    const name = `=a,"b" <c>\u001b[2J'; DROP TABLE runs; --`;
    const cwd = competitionWith({ solvers: [shell(name, `printf '\\033]0;title\\007'; ${answer(0)}`)] });
    const outputs = [await itc(['run'], { cwd })];
    for (const args of [['results'], ['status'], ['logs'], ['results', '--format', 'csv']])
      outputs.push(await itc(args, { cwd }));
    for (const { code, stdout, stderr } of outputs)
      expect([code, (stdout + stderr).includes('\u001b')]).toEqual([0, false]);
    expect(outputs.at(-1).stdout).toContain(`\n"'=a,""b"" <c>`);
    expect((await itcJson(['results'], { cwd }))[0].solver).toBe(name);
  });

  test.skipIf(!has('gcc', 'javac', 'python3'))(
    'runs C, Python, Java and Node solvers, the last two making garbage under 1 GiB',
    async () => {
      const text = JSON.stringify(costing(1));
      const cwd = competitionWith(
        {
          timeLimit: 60,
          memoryLimit: '1GiB',
          solvers: [
            { name: 'c', dir: 'c', command: ['./solver'] },
            { name: 'python', dir: 'python', command: ['python3', 'solver.py'] },
            { name: 'java', dir: 'java', command: ['java', 'Solver'] },
            { name: 'node', dir: 'node', command: ['node', 'solver.js'] },
          ],
        },
        {
          'c/solver.c': `#include <stdio.h>\nint main(int n, char **v) { FILE *f = fopen(v[2], "w"); fputs(${text}, f); return fclose(f); }`,
          'python/solver.py': `import sys\nopen(sys.argv[2], 'w').write(${text})`,
          'java/Solver.java': `public class Solver { public static void main(String[] a) throws Exception {
          byte[][] kept = new byte[300][];
          for (int i = 0; i < 3000; i++) kept[i % 300] = new byte[1 << 20];
          java.nio.file.Files.writeString(java.nio.file.Path.of(a[1]), ${text}); } }`,
          'node/solver.js': `const kept = []; for (let i = 0; i < 3000; i++) kept[i % 300] = new Array(1 << 17).fill(0.5);
          require('fs').writeFileSync(process.argv[3], ${text});`,
        },
      );
      execFileSync('gcc', ['-o', 'solver', 'solver.c'], { cwd: join(cwd, 'c') });
      execFileSync('javac', ['Solver.java'], { cwd: join(cwd, 'java') });
      await itc(['run'], { cwd });
      const results = await itcJson(['results'], { cwd });
      expect(results.map(({ solver, outcome, objective }) => [solver, outcome, objective])).toEqual(
        ['c', 'python', 'java', 'node'].map((name) => [name, 'finished', 1]),
      );
      expect(results[2].peakMemoryBytes).toBeGreaterThan(250 * 2 ** 20);
    },
  );

  test.skipIf(!data).each(['xhstt-2012', 'xhstt-2014'])(
    'greedy gives a valid solution on every school of %s',
    { timeout: 300_000 },
    async (set) => {
      const cwd = competitionWith({
        timeLimit: 30,
        memoryLimit: '1GiB',
        instances: [join(data, set, '*.xml')],
        solvers: [{ builtin: 'greedy' }],
      });
      expect((await itc(['run'], { cwd })).code).toBe(0);
      expect((await itcJson(['results'], { cwd })).map(({ outcome, solution }) => `${outcome} ${solution}`)).toEqual(
        Array(20).fill('finished valid'),
      );
    },
  );
});

describe('without a sandbox', () => {
  const env = { PATH: folderWith() };

  test('bundled solvers run, and the results say so', async () => {
    const cwd = competitionWith({ solvers: [{ builtin: 'greedy' }] });
    const { code, stdout, stderr } = await itc(['run'], { cwd, env });
    expect([code, stdout, stderr]).toEqual([
      0,
      expect.stringMatching(/not sandboxed/),
      expect.stringMatching(/not sandboxed/),
    ]);
    expect(await itcJson(['results'], { cwd })).toMatchObject([
      { solution: 'valid', enforcement: { sandbox: 'none' } },
    ]);
  });

  test('a submission is refused, and its run stays pending', async () => {
    const cwd = competitionWith({ solvers: [shell('a', answer(0))] });
    expect(await itc(['run'], { cwd, env })).toMatchObject({ code: 1, stderr: expect.stringMatching(/sandbox: none/) });
    expect(await itcJson(['results'], { cwd })).toEqual([]);
  });

  test('"sandbox: none" runs it, on a copy of its files and within the time limit', async () => {
    const solvers = [shell('a', `echo changed > file; ${answer(0)}; while :; do :; done`, { dir: 'a' })];
    const cwd = competitionWith({ sandbox: 'none', timeLimit: 1, grace: 0, solvers }, { 'a/file': 'as sent' });
    await itc(['run'], { cwd });
    expect(await itcJson(['results'], { cwd })).toMatchObject([{ outcome: 'timeout', solution: 'valid' }]);
    expect(readFileSync(join(cwd, 'a/file'), 'utf8')).toBe('as sent');
  });
});
