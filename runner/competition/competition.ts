/** The competition file, checked as far as it can be without looking at other files. */

import { dirname, join, resolve } from 'node:path';
import { roundOf } from '../../results/rounds/round-of.js';
import { heeds, type Request, type Round } from '../../results/rounds/round.js';
import { InputError, quote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { readTextFile } from '../../support/input/text-file.js';
import { spellForbidden } from '../../xhstt/xml/text.js';
import { problemOf } from '../problem/choose.js';
import type { Problem } from '../problem/problem.js';
import { locateFrom } from './locate.js';
import { isLeftOut } from './optional-settings.js';
import { RANKING_KEYS } from './ranking-setting.js';
import { ruleMistakes } from './rule-mistakes.js';
import { textOfSettings, type SettingsInFolder } from './settings-object.js';
import {
  competitionSchema,
  problemSchema,
  setSchema,
  slurmSchema,
  solverSchema,
  validatorSchema,
  type Settings,
  type SolverSettings,
} from './settings.js';
import { allMistakes, readYamlFile, type SettingPath, type YamlFile, type YamlText } from './yaml-file.js';

export const COMPETITION_FILE = 'competition.yaml';

/** The path of a competition file or of its folder, or what such a file would hold. */
export type CompetitionSource = string | SettingsInFolder;

export interface Solver extends SolverSettings {
  readonly name: string;
}

export interface Competition extends Pick<YamlFile<Settings>, 'document' | 'written' | 'absent' | 'fault'> {
  /** For messages. It names no file where the settings came as an object. */
  readonly file: string;
  readonly folder: string;
  readonly settings: Settings;
  readonly round: Round;
  readonly problem: Problem;
  readonly solvers: readonly Solver[];
  /** A path as written in the file, as one to open; it stays short enough for messages. */
  readonly locate: (path: string) => string;
  readonly database: string;
}

function knownKeys([section, part]: SettingPath): string[] {
  if (section === 'ranking') return RANKING_KEYS;
  const sections = {
    solvers: solverSchema,
    sets: setSchema,
    slurm: slurmSchema,
    problem: part ? validatorSchema : problemSchema,
  };
  return Object.keys((sections[section as keyof typeof sections] ?? competitionSchema).shape);
}

function solverMistakes({ content, fault }: YamlFile<Settings>): InputError[] {
  const needsPrograms = heeds(roundOf(content), 'programs');
  const names = new Set<string>();
  const mistakes: InputError[] = [];
  for (const [index, solver] of content.solvers.entries()) {
    const note = (path: string[], problem: string): unknown =>
      mistakes.push(fault(['solvers', index, ...path], problem));
    const name = solver.name ?? solver.builtin;
    if (name === undefined) {
      note([], 'This solver has no "name". Add one.');
      continue;
    }
    // Two names that an archive would spell alike would merge in the export.
    if (names.has(spellForbidden(name)))
      note(['name'], `The solver name ${quote(name)} is used twice. Give one another "name".`);
    names.add(spellForbidden(name));
    const extra = (['command', 'dir', 'build'] as const).find((key) => solver[key] !== undefined);
    if (solver.builtin !== undefined && extra)
      note([extra], `A "builtin" solver takes no "${extra}". Remove one of them.`);
    if (needsPrograms && (solver.builtin ?? solver.command ?? solver.dir ?? solver.disqualified) === undefined)
      note(
        [],
        `The solver ${quote(name)} has no "command". Add one, or a "dir" with a solver.yaml, or name a "builtin".`,
      );
  }
  return mistakes;
}

function limitMistakes({
  content: { seeds, wallLimit, timeLimit },
  fault,
  mistakes,
}: YamlFile<Settings>): InputError[] {
  const listed = Array.isArray(seeds) ? seeds : [];
  const repeated = listed.findIndex((seed, index) => listed.indexOf(seed) < index);
  const timeIsKnown = !mistakes.some(({ setting }) => String(setting[0]).toLowerCase() === 'timelimit');
  return [
    ...(repeated >= 0 ? [fault(['seeds', repeated], 'This seed is listed twice. Remove one.')] : []),
    ...(timeIsKnown && (wallLimit ?? Infinity) < timeLimit
      ? [fault(['wallLimit'], '"wallLimit" is below "timeLimit". Raise it.')]
      : []),
  ];
}

function originOf(source: CompetitionSource): YamlText & { readonly folder: string } {
  if (typeof source !== 'string')
    return { text: textOfSettings(source), file: 'settings', folder: source.folder, hasLines: false };
  const file = isFolder(source) ? join(source, COMPETITION_FILE) : source;
  const text = readTextFile(file, 'Give the path of a competition file, or write one with "itc init".');
  if (/^\s*</.test(text))
    throw new InputError('This is XML, not a competition file. For an archive, use "itc rank" or "itc evaluate".', {
      file,
    });
  return { text, file, folder: dirname(file), hasLines: true };
}

/** The competition without its mistaken settings, and the mistakes. Throws if too little is left to make one. */
export function salvageCompetition(
  source: CompetitionSource,
  solversOptional = false,
): { competition: Competition; mistakes: readonly InputError[] } {
  const origin = originOf(source);
  const { file, folder } = origin;
  const yaml = readYamlFile(origin, competitionSchema, knownKeys, (value) => isLeftOut(folder, value));
  const locate = (setting: string): string => locateFrom(folder, setting);
  const { content: settings, document, written, absent, fault } = yaml;
  const mistakes = [...yaml.mistakes, ...limitMistakes(yaml), ...solverMistakes(yaml), ...ruleMistakes(yaml)];
  if (settings.solvers.length === 0 && !solversOptional && yaml.mistakes.length === 0) {
    const problem = document.has('solvers') ? 'must hold at least one solver' : 'is missing. Add it';
    mistakes.push(fault(['solvers'], `"solvers" ${problem}.`));
  }
  const competition = {
    ...{ problem: problemOf(settings.problem), file, folder, settings, document, written, absent, fault, locate },
    round: roundOf(settings),
    solvers: settings.solvers.map((solver) => ({ ...solver, name: solver.name ?? solver.builtin ?? '' })),
    database: resolve(locate(settings.database)),
  };
  return { competition, mistakes };
}

/** With `solversOptional` it may list none yet. */
export function readCompetition(source: CompetitionSource, { solversOptional = false } = {}): Competition {
  const { competition, mistakes } = salvageCompetition(source, solversOptional);
  if (mistakes.length > 0) throw allMistakes(mistakes);
  return competition;
}

/** Refuses what the competition's round does not serve. */
export function requireServed({ round, fault }: Competition, request: Request): void {
  const refusal = round.refusals[request];
  if (refusal !== undefined) throw fault(['round'], refusal);
}
