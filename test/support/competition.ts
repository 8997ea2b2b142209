import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { stringify } from 'yaml';
import { folderWith, writeFiles } from './itc.js';
import { archive, costing, instance } from './school.js';

/** Outside CI a test is skipped for want of a tool; in CI it runs, and fails. */
export function has(...programs) {
  const found = (program) =>
    ['/usr/bin', '/usr/sbin', '/usr/local/bin', '/bin'].some((folder) => existsSync(`${folder}/${program}`));
  return Boolean(process.env.CI) || (process.platform === 'linux' && programs.every(found));
}

const trial = spawnSync('bwrap', ['--unshare-all', '--ro-bind', '/', '/', '--proc', '/proc', 'true']);
export const canSandbox = Boolean(process.env.CI) || trial.status === 0;
export const isRoot = process.getuid?.() === 0;

/** A solver that is one shell script, with the four arguments as $1 to $4. */
export function shell(name, script, more = {}) {
  return { name, command: ['sh', '-c', script, 'solver'], ...more };
}

/** Shell that writes a solution of that cost to whichever of the default instances it is given. */
export function answer(cost) {
  const xml = costing(cost, { instance: `'"$id"'` }).replaceAll('\n', '');
  return `id=$(sed -n 's/.*<Instance Id="\\([^"]*\\)".*/\\1/p' "$1"); echo '${xml}' > "$2"`;
}

export function setCompetition(folder, settings) {
  const defaults = { timeLimit: 5, memoryLimit: '512MiB', seeds: [1], instances: ['instances/*.xml'] };
  writeFiles(folder, { 'competition.yaml': stringify({ ...defaults, ...settings }, { lineWidth: 0 }) });
}

/** A folder with a competition on the default instance, unless `files` holds other instances. */
export function competitionWith(settings, files = {}) {
  const folder = folderWith({ 'instances/school.xml': archive(instance()), ...files });
  setCompetition(folder, settings);
  return folder;
}

export async function until(condition, seconds = 60) {
  for (const deadline = Date.now() + seconds * 1000; !(await condition()); await sleep(25)) {
    if (Date.now() > deadline) throw new Error(`Still not true after ${seconds} s: ${condition}`);
  }
}

/** The command lines that hold `marker`, a word that a test has given to its own solvers. */
export function processesWith(marker) {
  return readdirSync('/proc').flatMap((pid) => {
    try {
      const line = /^\d+$/.test(pid) ? readFileSync(`/proc/${pid}/cmdline`, 'utf8') : '';
      return line.includes(marker) ? [{ pid: Number(pid), line }] : [];
    } catch {
      return [];
    }
  });
}

/** The solver's own process, as opposed to the sandbox around it, which has the same words on its command line. */
export const solverRuns = (marker) => processesWith(marker).some(({ line }) => line.startsWith('sh\0-c'));
