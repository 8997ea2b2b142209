/** The compilers and runtimes that a solver finds on this machine. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../support/attempt.js';
import { realPath } from '../../support/files.js';
import { findProgram } from './find-program.js';

/** Each with the argument that makes it print its version. */
const PROGRAMS = {
  ...{ gcc: '--version', 'g++': '--version', gfortran: '--version', clang: '--version', make: '--version' },
  ...{ cmake: '--version', rustc: '--version', go: 'version', java: '-version', mono: '--version' },
  ...{ python3: '--version', pypy3: '--version', ruby: '--version', julia: '--version', minizinc: '--version' },
};

const TIMEOUT_MS = 5000;

/** A JDK says in a file what it would take a tenth of a second to print. */
function statedVersion(program: string): string | undefined {
  let release = '';
  attempt(() => (release = readFileSync(join(realPath(program), '../../release'), 'utf8')));
  return /^JAVA_VERSION="(.+)"/m.exec(release)?.[1];
}

function printedVersion(program: string, argument: string, searchPath: string): string | undefined {
  const options = { env: { PATH: searchPath, LANG: 'C' }, cwd: '/', timeout: TIMEOUT_MS, encoding: 'utf8' } as const;
  const { status, stdout, stderr } = spawnSync(program, [argument], options);
  // What stands in brackets is the package's version, or the build's.
  return status === 0 ? /\d+(\.\d+)+|(?<=")\d+/.exec((stdout || stderr).replace(/\(.*?\)/g, ''))?.[0] : undefined;
}

/** By name. Node is not among them, since a solver gets the harness's own. */
export function hostRuntimes(searchPath: string): Record<string, string> {
  const found = Object.entries(PROGRAMS).flatMap(([name, argument]) => {
    const program = findProgram(name, searchPath);
    if (!program) return [];
    const version =
      (name === 'java' ? statedVersion(program) : undefined) ?? printedVersion(program, argument, searchPath);
    return version ? [[name, version] as const] : [];
  });
  return Object.fromEntries(found);
}
