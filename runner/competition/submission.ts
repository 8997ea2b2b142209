/** A solver of the competition file, as a program to run and a version to record. */
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Catalog, Facts } from '../../results/store/catalog.js';
import { versionOf, type Version } from '../../results/version.js';
import { describeError, didYouMean, quote, type InputError } from '../../support/errors.js';
import { isFolder, isWithin, realPath } from '../../support/files.js';
import { distPath } from '../package-info.js';
import { patternFacts } from '../problem/validator/patterns.js';
import { USUAL_ARGUMENTS } from '../submissions/call.js';
import { fileFacts, fingerprint, isPrivate, listFiles } from '../submissions/files.js';
import type { Submission } from '../submissions/submission.js';
import type { Competition, Solver } from './competition.js';
import type { SettingPath } from './yaml-file.js';

export interface ReadSubmission extends Submission, Version {
  readonly fileFacts: Facts;
}

/** Where a solver's settings are written. */
export interface SolverSource {
  readonly locate: (path: string) => string;
  readonly fault: (path: SettingPath, problem: string) => InputError;
}

const BUILTINS = distPath('bundles/solvers');

export const submissionCacheKey = (print: string): string => `submission ${print}`;

export function sourceOf(competition: Competition, index: number): SolverSource {
  return {
    locate: competition.locate,
    fault: (path, problem) => competition.fault(['solvers', index, ...path], problem),
  };
}

function folderOf({ builtin, dir }: Solver, source: SolverSource): string | undefined {
  if (builtin !== undefined) {
    const names = readdirSync(BUILTINS);
    if (names.includes(builtin)) return join(BUILTINS, builtin);
    throw source.fault(
      ['builtin'],
      `There is no bundled solver ${quote(builtin)}.${didYouMean(builtin, names)} They are: ${names.join(', ')}.`,
    );
  }
  if (dir === undefined) return undefined;
  if (isFolder(source.locate(dir))) return realpathSync(source.locate(dir));
  throw source.fault(['dir'], `There is no folder ${quote(dir)}. Paths are relative to this file.`);
}

export async function readSubmission(solver: Solver, source: SolverSource, catalog?: Catalog): Promise<ReadSubmission> {
  const dir = folderOf(solver, source);
  const mounts = solver.mounts.map((written, item) => {
    if (existsSync(source.locate(written))) return resolve(source.locate(written));
    throw source.fault(['mounts', item], `There is no file or folder ${quote(written)}. Correct the path.`);
  });
  const { name, env, command: written = ['node', 'main.mjs'] } = solver;
  const settingFacts = {
    ...(solver.builtin !== undefined && { builtin: solver.builtin }),
    command: JSON.stringify(written),
    env: JSON.stringify(Object.entries(env).sort()),
    mounts: JSON.stringify(solver.mounts),
    ...(solver.arguments && { arguments: JSON.stringify(solver.arguments) }),
  };
  try {
    const files = await listFiles(dir);
    const print = fingerprint(files);
    const ofFiles = catalog?.cached<Facts>(submissionCacheKey(print)) ?? (await fileFacts(dir, files));
    // A mount may be a whole installation, too large to search for files that only their owner can read.
    const privateFiles = mounts.length > 0 || files.some(({ stats }) => isPrivate(stats));
    const own = files.some(({ path, stats }) => path === written[0] && !path.includes('/') && !stats.isDirectory());
    const command = own ? [`./${written[0]}`, ...written.slice(1)] : written;
    return {
      ...{ name, builtin: solver.builtin !== undefined, program: { command, dir, mounts, env, privateFiles } },
      call: { arguments: solver.arguments ?? USUAL_ARGUMENTS, stdin: solver.stdin, stdout: solver.stdout },
      ...{ fingerprint: print, settingFacts, fileFacts: ofFiles, ...versionOf({ ...settingFacts, ...ofFiles }) },
    };
  } catch (error) {
    throw source.fault(['dir'], `Cannot use the folder of ${quote(name)}: ${describeError(error)}. Correct that.`);
  }
}

export async function readSubmissions(competition: Competition, catalog: Catalog): Promise<ReadSubmission[]> {
  const submissions: ReadSubmission[] = [];
  for (const [index, solver] of competition.solvers.entries()) {
    submissions.push(await readSubmission(solver, sourceOf(competition, index), catalog));
  }
  return submissions;
}

/** The problem's validator, if it has one. Its version covers the patterns too. */
export async function readValidator(competition: Competition, catalog?: Catalog): Promise<ReadSubmission | undefined> {
  const { problem } = competition.settings;
  if (!problem) return undefined;
  const source: SolverSource = {
    locate: competition.locate,
    fault: (path, words) => competition.fault(['problem', 'validator', ...path], words),
  };
  const settings = { name: 'validator', contributed: [], arguments: ['{input}', '{output}'], ...problem.validator };
  const read = await readSubmission(settings, source, catalog);
  const settingFacts = { ...read.settingFacts, ...patternFacts(problem) };
  return { ...read, settingFacts, ...versionOf({ ...settingFacts, ...read.fileFacts }) };
}

/** Whether its files are still those that its hash stands for. */
export async function isUnchanged({ program: { dir }, settingFacts, ...known }: Submission): Promise<boolean> {
  try {
    const files = await listFiles(dir);
    return (
      fingerprint(files) === known.fingerprint ||
      versionOf({ ...settingFacts, ...(await fileFacts(dir, files)) }).hash === known.hash
    );
  } catch {
    return false;
  }
}

/** A solver's folder or mount must not show it the database, the instance files, or another submission. */
export function refuseLeaks(
  competition: Competition,
  submissions: readonly Submission[],
  secrets: readonly string[],
): void {
  const guarded = secrets.map(realPath);
  const folders = submissions.flatMap(({ builtin, program }) => (builtin ? [] : (program.dir ?? [])));
  submissions.forEach(({ builtin, program: { dir, mounts } }, index) => {
    const shown = mounts.map((path, item): [string, SettingPath] => [realPath(path), ['mounts', item]]);
    if (dir !== undefined && !builtin) shown.push([dir, ['dir']]);
    for (const [path, setting] of shown) {
      const rivals = folders.filter((folder) => folder !== dir);
      const leaked =
        [...guarded, ...rivals].find((secret) => isWithin(secret, path)) ??
        (rivals.some((rival) => isWithin(path, rival)) ? path : undefined);
      if (leaked === undefined) continue;
      throw sourceOf(competition, index).fault(
        setting,
        `This would let the solver read ${leaked}. Give the solver a folder of its own.`,
      );
    }
  });
}
