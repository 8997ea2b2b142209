import { throwAll, type InputError } from '../../support/errors.js';
import { isWithin, realPath } from '../../support/files.js';
import type { Submission } from '../submissions/submission.js';
import type { Competition } from './competition.js';
import { buildsFolder, ownPaths, programPaths } from './folders.js';
import type { SettingPath } from './yaml-file.js';

/** A solver's folder or mount must not show it the database, the instance files, the validator or a rival. */
export function refuseLeaks(
  competition: Competition,
  submissions: readonly Submission[],
  instanceFiles: readonly string[],
): void {
  const { solvers, settings, locate, fault } = competition;
  const secrets = ownPaths(competition).map(realPath);
  const instances = instanceFiles.map(realPath);
  const programs = [...programPaths(competition), buildsFolder(competition)].map(realPath);
  const validatorDir = settings.problem?.validator.dir;
  const validator = validatorDir === undefined ? undefined : realPath(locate(validatorDir));
  const mistakes: InputError[] = [];
  for (const { name, builtin, program } of submissions) {
    const { dir, mounts } = program;
    const shown = mounts.map((path, item): [string, SettingPath] => [realPath(path), ['mounts', item]]);
    if (dir !== undefined && !builtin) shown.push([dir, ['dir']]);
    const index = solvers.findIndex((solver) => solver.name === name);
    // The program may be a folder within the one that is named.
    const named = solvers[index]?.dir;
    const own = named === undefined ? dir : realPath(locate(named));
    // Two solvers may be one program with different arguments.
    const rivals = programs.filter((path) => (path !== dir && path !== own) || path === validator);
    for (const [path, setting] of shown) {
      const leaked =
        [...secrets, ...instances, ...rivals].find((secret) => isWithin(secret, path)) ??
        ([...instances, ...rivals].some((folder) => isWithin(path, folder)) ? path : undefined);
      if (leaked === undefined) continue;
      const at = ['solvers', index, ...setting];
      mistakes.push(fault(at, `This would let the solver read ${leaked}. Give the solver a folder of its own.`));
    }
  }
  throwAll(mistakes);
}
