/** `npm run demo`: writes a small competition into demo/, runs it and publishes its report, with the real commands. */
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { distPath } from '../support/release.js';

function itc(...args: string[]): void {
  console.error(`\n$ itc ${args.join(' ')}`);
  const { status } = spawnSync(process.execPath, [distPath('runner/cli/main.js'), ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync('demo/competition.yaml')) itc('init', 'demo');
for (const ending of ['', '-wal', '-shm']) rmSync(`demo/results.db${ending}`, { force: true });
itc('run', 'demo');
itc('report', 'demo', '--out', 'demo/report');
console.log(`\nThe report: ${resolve('demo/report/index.html')}`);
