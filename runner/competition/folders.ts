/** The folders that a competition makes for itself, and the paths that its programs must not see. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { sampleFiles } from '../../instances/samples.js';
import type { Competition } from './competition.js';

export function slurmFolder(competition: Competition): string {
  const { folder } = competition.settings.slurm;
  return folder === undefined ? `${competition.database}.slurm` : resolve(competition.locate(folder));
}

/** Unpacked and built programs. A Slurm folder is named where the nodes cannot see the database's own. */
export function buildsFolder(competition: Competition): string {
  const named = competition.settings.slurm.folder !== undefined;
  return named ? join(slurmFolder(competition), 'builds') : `${competition.database}.builds`;
}

/** The folder or archive of each solver and of the validator, as far as they exist. */
export function programPaths({ solvers, settings, locate }: Competition): string[] {
  return [...solvers, settings.problem?.validator]
    .flatMap((program) => (program?.dir === undefined ? [] : resolve(locate(program.dir))))
    .filter(existsSync);
}

export function ownPaths(competition: Competition): string[] {
  return [competition.database, slurmFolder(competition), buildsFolder(competition)];
}

/** What no run or build may see, even if it lies among the system's files. */
export function hiddenPaths(competition: Competition, instanceFiles: readonly string[] = []): string[] {
  const { folder, database } = competition;
  const own = [...ownPaths(competition), `${database}-wal`, resolve(folder)];
  return [...own, ...instanceFiles, ...programPaths(competition), ...sampleFiles()];
}
