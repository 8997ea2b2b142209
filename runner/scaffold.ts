/** Writes a competition, or a solver, that works as it stands. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sampleFiles } from '../instances/samples.js';
import { InputError } from '../support/errors.js';
import { writeFileAtomically } from '../support/files.js';
import { distPath } from './package-info.js';

/** `files` maps each new file to the one that it copies. Nothing is written if anything would be overwritten. */
function copyInto(folder: string, files: Readonly<Record<string, string>>): string[] {
  const copies = Object.entries(files).map(([name, source]) => ({
    file: join(folder, name),
    content: readFileSync(source),
  }));
  const clash = copies.find(({ file }) => existsSync(file));
  if (clash)
    throw new InputError('This file exists already, and is left as it is. Choose another folder.', {
      file: clash.file,
    });
  for (const { file, content } of copies) writeFileAtomically(file, content);
  return copies.map(({ file }) => file);
}

export function scaffoldCompetition(folder: string): string[] {
  return copyInto(folder, {
    'competition.yaml': distPath('runner/templates/competition.yaml'),
    ...Object.fromEntries(sampleFiles().map((file) => [`instances/${basename(file)}`, file])),
  });
}

/** The library comes along as one file, because a sandbox has no node_modules. */
export function scaffoldSolver(folder: string): string[] {
  return copyInto(folder, {
    'solver.yaml': distPath('runner/templates/solver.yaml'),
    'solver.mjs': distPath('solvers/starter/solver.mjs'),
    'itc-harness.mjs': distPath('bundles/results/library.mjs'),
  });
}
