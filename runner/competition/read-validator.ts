/** A problem's validator, which is declared and hashed as a submission is. */
import { dirname, resolve } from 'node:path';
import type { Catalog } from '../../results/store/catalog.js';
import { versionOf } from '../../results/version.js';
import { InputError } from '../../support/errors.js';
import { isFolder, isWithin, realPath } from '../../support/files.js';
import { patternFacts, type Patterns } from '../problem/validator/patterns.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';
import { readArrival, type Declared, type SolverSource } from './arrival.js';
import type { Competition } from './competition.js';
import type { ProgramKeys } from './settings.js';

const USUAL_ARGUMENTS = ['{input}', '{output}'];

async function readDeclared(
  keys: Omit<Declared, 'name'>,
  patterns: Patterns,
  source: SolverSource,
  catalog?: Catalog,
): Promise<Arrival> {
  function asValidator(read: Arrival): Arrival {
    const words = 'arguments' in read.settingFacts ? read.call.arguments : USUAL_ARGUMENTS;
    const added = { arguments: JSON.stringify(words), ...patternFacts(patterns) };
    const settingFacts = { ...read.settingFacts, ...added };
    return { ...read, call: { arguments: words }, settingFacts, ...versionOf({ ...read.facts, ...added }) };
  }
  try {
    const hashOf = (read: Arrival): string => asValidator(read).hash;
    return asValidator(await readArrival({ ...keys, name: 'validator' }, source, catalog, hashOf));
  } catch (error) {
    throw error instanceof Obstacle ? source.fault(['dir'], `The validator cannot be used. ${error.message}`) : error;
  }
}

/** The validator as it arrived, if the problem has one. Its version covers the patterns too. */
export async function readValidator(competition: Competition, catalog?: Catalog): Promise<Arrival | undefined> {
  const {
    settings: { problem },
    locate,
    database,
  } = competition;
  if (!problem) return undefined;
  const fault: SolverSource['fault'] = (path, words) => competition.fault(['problem', 'validator', ...path], words);
  const { dir } = problem.validator;
  if (dir !== undefined && isWithin(realPath(database), realPath(locate(dir))))
    throw fault(
      ['dir'],
      'This folder holds the database, so it would never stay the same. Give the validator its own.',
    );
  return readDeclared(problem.validator, problem, { locate, fault }, catalog);
}

export interface BareValidator extends Pick<SolverSource, 'noCommand'> {
  /** A folder or an archive. Its solver.yaml supplies the keys that are not given. */
  readonly path: string;
  readonly keys: ProgramKeys;
  readonly patterns: Patterns;
}

/** A validator outside any competition. */
export function readBareValidator({ path, keys, patterns, noCommand }: BareValidator): Promise<Arrival> {
  const source: SolverSource = {
    locate: (written) => resolve(isFolder(path) ? path : dirname(path), written),
    fault: (_, problem) => new InputError(problem, { file: path }),
    noCommand,
  };
  return readDeclared({ ...keys, dir: resolve(path) }, patterns, source);
}
