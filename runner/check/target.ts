/** What `itc check` is asked to try: a folder with a solver.yaml, a folder and a command, or a competition's solvers. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { didYouMean, InputError, quote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { readTextFile } from '../../support/input/text-file.js';
import { COMPETITION_FILE, readCompetition, requireRuns, type Solver } from '../competition/competition.js';
import { competitionSchema, solverFileSchema, type Settings } from '../competition/settings.js';
import { readSubmission, sourceOf, type SolverSource } from '../competition/submission.js';
import { readYamlFile } from '../competition/yaml-file.js';
import type { Submission } from '../submissions/submission.js';

const SOLVER_FILE = 'solver.yaml';

export interface CheckTarget {
  readonly submissions: readonly Submission[];
  readonly settings: Settings;
}

async function inFolder(
  folder: string,
  program: Pick<Solver, 'command' | 'mounts' | 'env'>,
  fault: SolverSource['fault'],
): Promise<CheckTarget> {
  const solver = { name: basename(resolve(folder)), dir: '.', contributed: [], ...program };
  const submission = await readSubmission(solver, { locate: (path) => resolve(folder, path), fault });
  return { submissions: [submission], settings: competitionSchema.parse({ instances: ['.'], solvers: [{}] }) };
}

async function inCompetition(path: string, only: string | undefined): Promise<CheckTarget> {
  const competition = readCompetition(path);
  requireRuns(competition);
  const chosen = [...competition.solvers.entries()].filter(([, { name }]) => only === undefined || name === only);
  if (chosen.length === 0) {
    const hint = didYouMean(
      only!,
      competition.solvers.map(({ name }) => name),
    );
    throw new InputError(`There is no solver ${quote(only!)}.${hint}`, { file: competition.file });
  }
  const submissions = await Promise.all(
    chosen.map(([index, solver]) => readSubmission(solver, sourceOf(competition, index))),
  );
  return { submissions, settings: competition.settings };
}

export function findTarget(path: string, command: readonly string[], only: string | undefined): Promise<CheckTarget> {
  if (command.length > 0) {
    if (!isFolder(path)) throw new InputError("With a command, give the solver's folder.", { file: path });
    return inFolder(path, { command: [...command], mounts: [], env: {} }, (_, problem) => new InputError(problem));
  }
  const file = isFolder(path) ? join(path, SOLVER_FILE) : path;
  if (basename(file) === SOLVER_FILE && existsSync(file)) {
    const { content, fault } = readYamlFile(file, readTextFile(file, 'Check it.'), solverFileSchema, () =>
      Object.keys(solverFileSchema.shape),
    );
    return inFolder(dirname(file), content, fault);
  }
  if (existsSync(isFolder(path) ? join(path, COMPETITION_FILE) : path)) return inCompetition(path, only);
  throw new InputError(
    `There is no ${SOLVER_FILE} or ${COMPETITION_FILE} here. Give the command after "--", as in: itc check my-solver -- python3 solver.py`,
    { file: path },
  );
}
