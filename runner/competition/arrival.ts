/** A solver or a validator as it is declared, read into a version to record. This unpacks and builds nothing. */
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Catalog } from '../../results/store/catalog.js';
import { versionOf, type Facts } from '../../results/version.js';
import { LinkLeadsOutside } from '../../support/archives/safe-entries.js';
import { describeError, didYouMean, InputError, quote, throwAll } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { distPath } from '../../support/release.js';
import { PLACEHOLDERS } from '../submissions/call.js';
import { archiveContents, folderContents, SOLVER_FILE, type Contents } from '../submissions/contents.js';
import { fingerprint, programIn, withoutLitter } from '../submissions/files.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';
import { PYTHON_LINK, VIRTUALENV_ADVICE } from '../submissions/virtualenv.js';
import type { ProgramKeys } from './settings.js';
import { combineKeys } from './solver-file.js';
import type { SettingPath } from './yaml-file.js';

export interface Declared extends ProgramKeys {
  readonly name: string;
  readonly builtin?: string | undefined;
  readonly dir?: string | undefined;
}

/** Where a program's settings are written. */
export interface SolverSource {
  readonly locate: (path: string) => string;
  readonly fault: (path: SettingPath, problem: string) => InputError;
  /** Its solver.yaml is the user's own, and may ask for mounts. */
  readonly trusted?: boolean;
  /** How to grant the mounts that it asks for otherwise, as the end of a sentence. */
  readonly howToGrant?: string;
}

const BUILTINS = distPath('bundles/solvers');

function missingPaths({ builtin, dir, mounts = [] }: Declared, { locate, fault }: SolverSource): InputError[] {
  const mistakes = mounts.flatMap((written, item) =>
    existsSync(locate(written))
      ? []
      : fault(['mounts', item], `There is no file or folder ${quote(written)}. Correct the path.`),
  );
  const names = builtin === undefined ? [] : readdirSync(BUILTINS);
  if (builtin !== undefined && !names.includes(builtin)) {
    const known = `${didYouMean(builtin, names)} They are: ${names.join(', ')}.`;
    mistakes.push(fault(['builtin'], `There is no bundled solver ${quote(builtin)}.${known}`));
  }
  if (dir !== undefined && !existsSync(locate(dir))) {
    const parent = dirname(locate(dir));
    const hint = isFolder(parent) ? didYouMean(basename(dir), readdirSync(parent)) : '';
    mistakes.push(
      fault(['dir'], `There is no folder ${quote(dir)}, and no such archive.${hint} Paths are relative to this file.`),
    );
  }
  return mistakes;
}

async function readContents(origin: string | undefined, given: ProgramKeys, catalog?: Catalog): Promise<Contents> {
  try {
    if (origin === undefined || isFolder(origin)) return await folderContents(origin, catalog);
    return await archiveContents(origin, [...(given.command ?? []), ...(given.build ?? [])], catalog);
  } catch (error) {
    if (!(error instanceof InputError))
      throw new Obstacle('unpack', `Cannot use ${origin}: ${describeError(error)}. Correct that.`);
    const isVirtualenv = error instanceof LinkLeadsOutside && PYTHON_LINK.test(error.link);
    throw new Obstacle('unpack', isVirtualenv ? `${error.message}\n${VIRTUALENV_ADVICE}` : error.message);
  }
}

/** A key that says no more than its absence would is left out, so that stored hashes stay as they are. */
function settingFactsOf({ builtin }: Declared, keys: ProgramKeys): Facts {
  const { command, env = {}, mounts = [], build, stdin, stdout } = keys;
  const words = JSON.stringify(keys.arguments ?? PLACEHOLDERS);
  return {
    ...(builtin !== undefined && { builtin }),
    command: JSON.stringify(command),
    env: JSON.stringify(Object.entries(env).sort()),
    mounts: JSON.stringify(mounts),
    ...(build && { build: JSON.stringify(build) }),
    ...(words !== JSON.stringify(PLACEHOLDERS) && { arguments: words }),
    ...(stdin && { stdin }),
    ...(stdout && { stdout }),
  };
}

function unfilledPlaceholder({ command = [] }: ProgramKeys): string[] {
  const found = PLACEHOLDERS.find((placeholder) =>
    command.some((word) => word.replaceAll('${', '').includes(placeholder)),
  );
  if (!found) return [];
  return [
    `Its "command" holds ${found}, which is passed on as it is. Placeholders are filled only in "arguments": move it there.`,
  ];
}

/** Throws an InputError for a mistake in the declaration, and an Obstacle for one in what was sent. */
export async function readArrival(declared: Declared, source: SolverSource, catalog?: Catalog): Promise<Arrival> {
  throwAll(missingPaths(declared, source));
  const { name, builtin, dir } = declared;
  const given = builtin === undefined ? declared : { ...declared, command: ['node', 'main.mjs'] };
  const origin = builtin === undefined ? dir && realpathSync(source.locate(dir)) : join(BUILTINS, builtin);
  const contents = await readContents(origin, given, catalog);
  const { solverFile: bytes, files, top } = contents;

  function arrivalWith(keys: ProgramKeys, fileFacts: Facts, warnings: readonly string[]): Arrival {
    const { command = [], env = {}, mounts = [], build, stdin, stdout } = keys;
    const settingFacts = settingFactsOf(declared, keys);
    const program = programIn(origin, files, {
      command,
      env,
      mounts: mounts.map((path) => resolve(source.locate(path))),
    });
    return {
      ...{ name, builtin: builtin !== undefined, program, build, contents, settingFacts, warnings },
      call: { arguments: keys.arguments ?? PLACEHOLDERS, stdin, stdout },
      fingerprint: fingerprint(files),
      ...versionOf({ ...settingFacts, ...fileFacts }),
    };
  }

  const { trusted = false, howToGrant = 'list the paths under "mounts" in the competition file' } = source;
  const fileName = `${source.locate(dir ?? '')}${top === undefined ? '/' : `!${top}`}${SOLVER_FILE}`;
  const { keys, warnings } = bytes
    ? combineKeys(given, { name: fileName, bytes, trusted, howToGrant })
    : { keys: given, warnings: [] };
  if (!keys.command) {
    const problem = `The solver ${quote(name)} has no "command". Add one, or have it in a ${SOLVER_FILE} at the top of its folder.`;
    const mistake = source.fault([], problem);
    throw top === undefined && !bytes ? mistake : new Obstacle('unpack', mistake.message);
  }
  if (trusted) throwAll(missingPaths({ name, mounts: keys.mounts }, source));
  const arrival = arrivalWith(keys, withoutLitter(contents.fileFacts), [...warnings, ...unfilledPlaceholder(keys)]);
  if (!catalog || top !== undefined || !given.command) return arrival;
  // Release 0.1.0 hashed litter and did not read solver.yaml. A version that it stored keeps that meaning.
  const earlier = arrivalWith(given, contents.fileFacts, []);
  return earlier.hash !== arrival.hash && catalog.facts(earlier.hash) ? earlier : arrival;
}
