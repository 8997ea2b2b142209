/** Any problem: instances are opaque files, and the organizer's program judges the outputs. */
import { readdirSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { describeError, InputError } from '../../../support/errors.js';
import { isFolder } from '../../../support/files.js';
import { sha256 } from '../../../support/hash.js';
import { fileSource, wholeSource } from '../../../support/input/source.js';
import type { Problem } from '../problem.js';
import { judgeHandIn } from './hand-in.js';
import { ValidatorJudge } from './judge.js';
import type { Patterns } from './patterns.js';

/** What desktops leave in folders. */
const LITTER = /(^|[\\/])(\.|__MACOSX|(Thumbs\.db|desktop\.ini)$)|~$/i;

function filesIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  } catch (error) {
    throw new InputError(`Cannot read this folder: ${describeError(error)}. Check the path.`, { file: folder });
  }
  const paths = names
    .filter((name) => !LITTER.test(name))
    .sort()
    .map((name) => join(folder, name));
  return paths.filter((path) => !isFolder(path));
}

export function validatorProblem(patterns: Patterns): Problem {
  return {
    filesAt: (path) => (isFolder(path) ? filesIn(path) : [path]),
    readInstances(file) {
      const { source, size } = fileSource(file);
      const content = wholeSource(source, size);
      const fileName = basename(file);
      // The hash is that of the file, which anyone can check with sha256sum.
      const hash = sha256(content);
      return [
        {
          id: basename(file, extname(file)),
          hash,
          fileName,
          content,
          bestKnown: null,
          line: undefined,
          outsideRound2: [],
        },
      ];
    },
    cacheKey: (file) => `opaque ${basename(file)}`,
    jobFiles: ({ fileName, content }) => ({ input: { name: fileName, content }, output: { name: 'solution' } }),
    openJudge: (place) => new ValidatorJudge(patterns, place),
    judgeHandIn,
    publishedSolutions: () => [],
  };
}
