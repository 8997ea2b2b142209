/** A solver or a validator as it is declared, read into a version to record. This unpacks and builds nothing. */
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Catalog } from '../../results/store/catalog.js';
import { versionOf, type Facts } from '../../results/version.js';
import type { Reading } from '../../support/archives/entry.js';
import { didYouMean, quote, throwAll, type InputError } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { bundledNames, bundleFolders } from '../submissions/bundled.js';
import { KNOWN_PLACEHOLDERS, PLACEHOLDERS } from '../submissions/call.js';
import { fingerprint, programIn, withoutLitter } from '../submissions/file-facts.js';
import { SOLVER_FILE } from '../submissions/solver-file-place.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';
import { readContents } from './arrived-contents.js';
import { locateFrom } from './locate.js';
import { archiveOnRecord, bundleOnRecord, folderOnRecord } from './released-versions.js';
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
  /** What to say if it has no command, where that cannot be written in a competition file. */
  readonly noCommand?: string | undefined;
}

function missingPaths({ builtin, dir, mounts = [] }: Declared, { locate, fault }: SolverSource): InputError[] {
  const mistakes = mounts.flatMap((written, item) =>
    existsSync(locate(written))
      ? []
      : fault(['mounts', item], `There is no file or folder ${quote(written)}. Correct the path.`),
  );
  const names = builtin === undefined ? [] : bundledNames();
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

/** A key that says no more than its absence would is left out, so that stored hashes stay as they are. */
export function settingFactsOf({ builtin }: Declared, keys: ProgramKeys): Facts {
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
  const found = KNOWN_PLACEHOLDERS.find((placeholder) =>
    command.some((word) => word.replaceAll('${', '').includes(placeholder)),
  );
  if (!found) return [];
  return [
    `Its "command" holds ${found}, which is passed on as it is. Placeholders are filled only in "arguments": move it there.`,
  ];
}

function nestingWarnings(nested: string | undefined): string[] {
  if (nested === undefined) return [];
  const used = `Its only ${SOLVER_FILE} is in ${quote(nested)}, so that folder is taken as the whole submission.`;
  return [`${used} Nothing outside it is used.`];
}

/** `named` is the program's folder or archive, if it has one. */
async function readAs(
  named: string | undefined,
  reading: Reading,
  declared: Declared,
  source: SolverSource,
  catalog?: Catalog,
): Promise<Arrival> {
  const { name, builtin, dir } = declared;
  const given = builtin === undefined ? declared : { ...declared, command: ['node', 'main.mjs'] };
  const contents = await readContents(named, given, catalog, reading);
  const { solverFile: bytes, files, top, nested } = contents;
  const origin = nested && top === undefined ? resolve(named!, nested) : named;
  const { trusted = false, howToGrant = 'list the paths under "mounts" in the competition file' } = source;
  // The paths in a solver.yaml are relative to it.
  const locate = trusted && nested ? (path: string) => locateFrom(origin!, path) : source.locate;

  function arrivalWith(keys: ProgramKeys, fileFacts: Facts, warnings: readonly string[]): Arrival {
    const { command = [], env = {}, mounts = [], build, stdin, stdout } = keys;
    const settingFacts = settingFactsOf(declared, keys);
    const program = programIn(origin, files, {
      command,
      env,
      mounts: mounts.map((path) => resolve(locate(path))),
    });
    return {
      ...{ name, builtin: builtin !== undefined, program, build, contents, settingFacts, warnings },
      call: { arguments: keys.arguments ?? PLACEHOLDERS, stdin, stdout },
      fingerprint: fingerprint(files),
      ...versionOf({ ...settingFacts, ...fileFacts }),
    };
  }

  const fileName = `${source.locate(dir ?? '')}${top === undefined ? `/${nested ?? ''}` : `!${top}`}${SOLVER_FILE}`;
  const { keys, warnings } = bytes
    ? combineKeys(given, { name: fileName, bytes, trusted, howToGrant })
    : { keys: given, warnings: [] };
  if (!keys.command) {
    const problem =
      source.noCommand ??
      `The solver ${quote(name)} has no "command". Add one, or have it in a ${SOLVER_FILE} at the top of its folder.`;
    const mistake = source.fault([], problem);
    throw top === undefined && !bytes ? mistake : new Obstacle('unpack', mistake.message);
  }
  if (trusted) throwAll(missingPaths({ name, mounts: keys.mounts }, { ...source, locate }));
  const told = [...nestingWarnings(nested), ...warnings, ...unfilledPlaceholder(keys)];
  const arrival = arrivalWith(keys, withoutLitter(contents.fileFacts), told);
  if (!catalog || top !== undefined || !given.command) return arrival;
  return folderOnRecord(arrival, arrivalWith(given, contents.fileFacts, []), catalog);
}

/**
 * Throws an InputError for a mistake in the declaration, and an Obstacle for one in what was sent. `hashOf` gives the
 * hash under which the caller records it.
 */
export async function readArrival(
  declared: Declared,
  source: SolverSource,
  catalog?: Catalog,
  hashOf: (arrival: Arrival) => string = ({ hash }) => hash,
): Promise<Arrival> {
  throwAll(missingPaths(declared, source));
  const { builtin, dir } = declared;
  const read = (named: string | undefined, reading: Reading = 'true'): Promise<Arrival> =>
    readAs(named, reading, declared, source, catalog);
  if (builtin !== undefined) return catalog ? bundleOnRecord(builtin, read, catalog) : read(bundleFolders(builtin)[0]);
  const named = dir && realpathSync(source.locate(dir));
  if (!catalog || named === undefined) return read(named);
  return archiveOnRecord(named, { read: (reading) => read(named, reading), hashOf, catalog });
}
