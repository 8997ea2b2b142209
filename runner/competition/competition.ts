/** The competition file, checked as far as it can be without looking at other files. */

import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError, quote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { readTextFile } from '../../support/input/text-file.js';
import { spellForbidden } from '../../xhstt/xml/text.js';
import { problemOf } from '../problem/choose.js';
import type { Problem } from '../problem/problem.js';
import {
  competitionSchema,
  problemSchema,
  slurmSchema,
  solverSchema,
  validatorSchema,
  type Settings,
  type SolverSettings,
} from './settings.js';
import { readYamlFile, type SettingPath, type YamlFile } from './yaml-file.js';

export const COMPETITION_FILE = 'competition.yaml';

export interface Solver extends SolverSettings {
  readonly name: string;
}

export interface Competition extends Pick<YamlFile<Settings>, 'document' | 'fault'> {
  readonly file: string;
  readonly settings: Settings;
  readonly problem: Problem;
  readonly solvers: readonly Solver[];
  /** A path as written in the file, as one to open; it stays short enough for messages. */
  readonly locate: (path: string) => string;
  readonly database: string;
}

function knownKeys([section, part]: SettingPath): string[] {
  const sections = { solvers: solverSchema, slurm: slurmSchema, problem: part ? validatorSchema : problemSchema };
  return Object.keys((sections[section as keyof typeof sections] ?? competitionSchema).shape);
}

function namedSolvers({ content: settings, fault }: YamlFile<Settings>): Solver[] {
  const names = new Set<string>();
  return settings.solvers.map((solver, index) => {
    const at = (...path: string[]): SettingPath => ['solvers', index, ...path];
    const name = solver.name ?? solver.builtin;
    if (name === undefined) throw fault(at(), 'This solver has no "name". Add one.');
    // Two names that an archive would spell alike would merge in the export.
    if (names.has(spellForbidden(name)))
      throw fault(at('name'), `The solver name ${quote(name)} is used twice. Give one another "name".`);
    names.add(spellForbidden(name));
    const extra = (['command', 'dir'] as const).find((key) => solver[key] !== undefined);
    if (solver.builtin !== undefined && extra)
      throw fault(at(extra), `A "builtin" solver takes no "${extra}". Remove one of them.`);
    if (settings.round === 2 && solver.builtin === undefined && solver.command === undefined) {
      throw fault(at(), `The solver ${quote(name)} has no "command". Add one, or name a "builtin".`);
    }
    return { ...solver, name };
  });
}

function checkLimits({ content: { seeds, wallLimit, timeLimit }, fault }: YamlFile<Settings>): void {
  const repeated = Array.isArray(seeds) ? seeds.findIndex((seed, index) => seeds.indexOf(seed) < index) : -1;
  if (repeated >= 0) throw fault(['seeds', repeated], 'This seed is listed twice. Remove one.');
  if (wallLimit !== undefined && wallLimit < timeLimit)
    throw fault(['wallLimit'], '"wallLimit" is below "timeLimit". Raise it.');
}

/** `path` is the file, or its folder. With `solversOptional` it may list none yet. */
export function readCompetition(path: string, { solversOptional = false } = {}): Competition {
  const file = isFolder(path) ? join(path, COMPETITION_FILE) : path;
  const text = readTextFile(file, 'Give the path of a competition file, or write one with "itc init".');
  if (/^\s*</.test(text))
    throw new InputError('This is XML, not a competition file. For an archive, use "itc rank" or "itc evaluate".', {
      file,
    });
  const yaml = readYamlFile(file, text, competitionSchema, knownKeys);
  checkLimits(yaml);
  const locate = (written: string): string => (isAbsolute(written) ? written : join(dirname(file), written));
  const { content: settings, document, fault } = yaml;
  if (settings.solvers.length === 0 && !solversOptional)
    throw fault(
      ['solvers'],
      document.has('solvers') ? '"solvers" must hold at least one solver.' : '"solvers" is missing. Add it.',
    );
  return {
    problem: problemOf(settings.problem),
    file,
    settings,
    document,
    fault,
    solvers: namedSolvers(yaml),
    locate,
    database: resolve(locate(settings.database)),
  };
}

export function requireRuns({ settings: { round }, fault }: Competition): void {
  if (round === 2) return;
  throw fault(
    ['round'],
    `Round ${round} has no runs: take in solutions with "itc submit", then see "itc leaderboard".`,
  );
}
