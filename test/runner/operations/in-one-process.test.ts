import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answer, canSandbox, competitionWith, isRoot, processesWith, shell } from '../../support/competition.js';
import { folderWith, root } from '../../support/itc.js';

/** In a network namespace of its own, where no other test's claims on cores are seen. */
function node(...args) {
  const flags = [...(isRoot ? [] : ['--map-current-user']), '--net'];
  const { status, stdout, stderr } = spawnSync('unshare', [...flags, process.execPath, ...args], {
    cwd: root,
    encoding: 'utf8',
  });
  return { status, stdout, stderr };
}

const script = (code, ...args) => node('--input-type=module', '-e', code, ...args);
const wonBy = (winner, loser) => competitionWith({ solvers: [shell(loser, answer(2)), shell(winner, answer(1))] });

describe.skipIf(!canSandbox)('a program on the library', () => {
  test('runs two competitions and aborts a third, with nothing printed, and its affinity and the cores as before', () => {
    const marker = `spin-${process.pid}`;
    const endless = competitionWith({ timeLimit: 100, solvers: [shell('c', `: ${marker}; while :; do :; done`)] });
    const file = join(folderWith(), 'seen.json');
    const program = join(import.meta.dirname, 'program.mjs');
    expect(node(program, file, wonBy('a', 'b'), wonBy('b', 'a'), endless)).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    });
    const { before, during, ...seen } = JSON.parse(readFileSync(file, 'utf8'));
    expect(seen).toEqual({
      winners: ['a', 'b'],
      after: [before, before, before],
      aborted: { withItsReason: true, pending: 1, running: false },
      signals: [],
    });
    expect([before.claims, during.claims, processesWith(marker)]).toEqual([0, 1, []]);
    expect(during.affinity !== before.affinity[0]).toBe(availableParallelism() > 1);
  });

  test.skipIf(availableParallelism() < 2)(
    'gives two competitions at once a core each, and then has its affinity back',
    () => {
      const onCore = () =>
        competitionWith({ solvers: [shell('a', 'grep Cpus_allowed_list /proc/self/status; sleep 1')] });
      const code = `
      import { readFileSync } from 'node:fs';
      import { readLogs, runCompetition } from './dist/runner/library/library.js';
      const mask = () => /Cpus_allowed_list.*/.exec(readFileSync('/proc/self/status', 'utf8'))[0];
      const [first, second] = process.argv.slice(1);
      const [before, warnings] = [mask(), []];
      const warn = (event) => event.kind === 'warning' && warnings.push(event.message);
      let other;
      function onEvent(event) {
        warn(event);
        if (event.kind === 'started') other = runCompetition(second, { jobs: 1, onEvent: warn });
      }
      await runCompetition(first, { jobs: 1, onEvent });
      await other;
      const cores = await Promise.all([first, second].map(async (one) => String((await readLogs(one)).files.stdout)));
      console.log(JSON.stringify({ restored: mask() === before, warnings, cores: new Set(cores).size }));`;
      const { stdout, stderr } = script(code, onCore(), onCore());
      expect([stdout, stderr]).toEqual(['{"restored":true,"warnings":[],"cores":2}\n', '']);
    },
  );

  test('may have opened a database of its own first, and may read the status during a run', () => {
    const code = `
      import Database from 'better-sqlite3';
      new Database(':memory:').close();
      const { readResults, readStatus, runCompetition } = await import('./dist/runner/library/library.js');
      const cwd = process.argv[1];
      let status;
      await runCompetition(cwd, { jobs: 1, onEvent: ({ kind }) => kind === 'finished' && (status ??= readStatus(cwd)) });
      console.log((await status).running, (await readResults(cwd)).length);`;
    const { stdout, stderr } = script(`delete process.env.SQLITE_USE_URI;${code}`, wonBy('a', 'b'));
    expect([stdout, stderr]).toEqual(['true 2\n', '']);
  });

  test('may change its working directory meanwhile, and is left with no more open files than after its first run', () => {
    const code = `
      import { readdirSync } from 'node:fs';
      import { runCompetition } from './dist/runner/library/library.js';
      const open = [];
      for (const [at, cwd] of process.argv.slice(1).entries()) {
        process.chdir(cwd);
        const onEvent = ({ kind }) => { if (at === 2 && kind === 'started') throw 'stopped'; };
        const running = runCompetition('.', { jobs: 1, onEvent });
        process.chdir('/');
        console.log(await running.then(({ standings }) => standings[0].solver, String));
        open.push(readdirSync('/proc/self/fd').length);
      }
      console.log(new Set(open).size);`;
    const { stdout, stderr } = script(code, wonBy('a', 'b'), wonBy('b', 'a'), wonBy('a', 'b'));
    expect([stdout, stderr]).toEqual(['a\nb\nstopped\n1\n', '']);
  });

  test('may read from a worker thread, and is refused runs there', () => {
    const inWorker = `import('./dist/runner/library/library.js').then(async ({ readStatus, runCompetition }) => {
      const cwd = require('node:worker_threads').workerData;
      console.log(await runCompetition(cwd).catch(String), (await readStatus(cwd)).pending);
    })`;
    const code = 'new worker_threads.Worker(process.argv[1], { eval: true, workerData: process.argv[2] })';
    expect(node('-e', code, inWorker, wonBy('a', 'b')).stdout).toMatch(/^WorkError: .* worker thread.* 2\n$/);
  });
});
