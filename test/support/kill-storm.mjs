// Kills `itc run` at seeded random moments, lets it finish, and reports what the database holds.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';

/** Every other kill falls anywhere in the start-up; the rest fall shortly after a run was reported. */
export async function killStorm({ cli, cwd, kills, seed, env }) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  let startUpMs = 500;
  let landed = 0;
  for (let kill = 0; kill < kills; kill++) {
    const startedAt = performance.now();
    const child = spawn(process.execPath, [cli, 'run'], {
      cwd,
      env: { ...process.env, ...env },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    const exited = once(child, 'exit');
    const reported = new Promise((resolve) => child.stderr.on('data', (text) => text.includes('[1/') && resolve()));
    if (kill % 2 === 1) {
      await Promise.race([reported, exited]);
      startUpMs = performance.now() - startedAt;
    }
    await sleep(random() * (kill % 2 === 1 ? 200 : startUpMs));
    child.kill('SIGKILL');
    landed += Number((await exited)[1] === 'SIGKILL');
  }
  const { status } = spawnSync(process.execPath, [cli, 'run'], { cwd, env: { ...process.env, ...env } });
  const db = new Database(join(cwd, 'results.db'), { readonly: true });
  const counts = db
    .prepare(
      `SELECT count(*) AS stored, count(DISTINCT solver || ' ' || instance || ' ' || seed) AS different,
      sum(outcome <> 'finished' OR solution <> 'valid') AS failures, (SELECT count(*) FROM run_files) AS files FROM runs`,
    )
    .get();
  const integrity = db.pragma('integrity_check', { simple: true });
  db.close();
  return { landed, status, integrity, ...counts };
}
