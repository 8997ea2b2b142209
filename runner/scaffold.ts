/** Writes a competition, or a solver, that works as it stands. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sampleFiles } from '../instances/samples.js';
import { InputError } from '../support/errors.js';
import { isFolder, isWithin, realPath, writeFileAtomically } from '../support/files.js';
import { distPath } from '../support/release.js';
import { SOLVER_FILE } from './submissions/solver-file-place.js';

/** Within a project that has installed the package the way is relative, so that it holds on a colleague's machine too. */
function wayTo(schema: string, from: string): string {
  const [project, inPackages] = schema.split(`${sep}node_modules${sep}`);
  if (inPackages === undefined || !isWithin(from, project!)) return pathToFileURL(schema).href;
  return encodeURI(relative(from, schema).replaceAll(sep, '/'));
}

/** Points an editor to the schema of a YAML file. */
function withSchemaLine(file: string, content: Buffer): Buffer {
  if (!file.endsWith('.yaml')) return content;
  const schema = distPath(`schemas/${basename(file) === SOLVER_FILE ? 'solver' : 'competition'}.json`);
  return Buffer.concat([
    Buffer.from(`# yaml-language-server: $schema=${wayTo(schema, realPath(dirname(file)))}\n`),
    content,
  ]);
}

/** `files` maps each new file to the one that it copies. Nothing is written if anything would be overwritten. */
function copyInto(folder: string, files: Readonly<Record<string, string>>): string[] {
  const copies = Object.entries(files).map(([name, source]) => ({
    file: join(folder, name),
    content: withSchemaLine(join(folder, name), readFileSync(source)),
  }));
  const clash = copies.find(({ file }) => existsSync(file));
  if (clash)
    throw new InputError('This file exists already, and is left as it is. Choose another folder.', {
      file: clash.file,
    });
  for (const { file, content } of copies) writeFileAtomically(file, content);
  return copies.map(({ file }) => file);
}

function filesBelow(template: string): Record<string, string> {
  const names = readdirSync(distPath(template), { recursive: true, encoding: 'utf8' }).sort();
  const files = names.map((name) => [name, distPath(`${template}/${name}`)] as const);
  return Object.fromEntries(files.filter(([, source]) => !isFolder(source)));
}

/** A competition on another problem than XHSTT, with its validator. */
export function scaffoldProblem(folder: string): string[] {
  return copyInto(folder, filesBelow('runner/templates/problem'));
}

export function scaffoldCompetition(folder: string): string[] {
  return copyInto(folder, {
    'competition.yaml': distPath('runner/templates/competition.yaml'),
    ...Object.fromEntries(sampleFiles().map((file) => [`instances/${basename(file)}`, file])),
  });
}

export function scaffoldSolver(folder: string, language = 'javascript'): string[] {
  if (language !== 'javascript') return copyInto(folder, filesBelow(`solvers/starter/${language}`));
  // The library comes along as one file, because a sandbox has no node_modules.
  return copyInto(folder, {
    'solver.yaml': distPath('runner/templates/solver.yaml'),
    'solver.mjs': distPath('solvers/starter/solver.mjs'),
    'itc-harness.mjs': distPath('bundles/results/library.mjs'),
  });
}
