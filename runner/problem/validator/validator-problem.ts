/** Any problem: instances are opaque files, and the organizer's program judges the outputs. */
import { basename } from 'node:path';
import { isFolder } from '../../../support/files.js';
import type { Problem } from '../problem.js';
import { filesIn, instancesInArchive, isArchiveName, wholeInstance } from './instance-files.js';
import { judgeHandIn } from './judge-hand-in.js';
import { ValidatorJudge } from './judge.js';
import type { Patterns } from './patterns.js';

/** With `wholeArchives` a zip or a tarball is one instance, as any other file is. */
export function validatorProblem(patterns: Patterns, { wholeArchives = false } = {}): Problem {
  const unpacks = (file: string): boolean => !wholeArchives && isArchiveName(file);
  return {
    filesAt: (path) => (isFolder(path) ? filesIn(path) : [path]),
    readInstances: (file) => (unpacks(file) ? instancesInArchive(file) : [wholeInstance(file)]),
    cacheKey: (file) => `${unpacks(file) ? 'opaque files in' : 'opaque'} ${basename(file)}`,
    jobFiles: ({ fileName, content }) => ({ input: { name: fileName, content }, output: { name: 'solution' } }),
    openJudge: (place) => new ValidatorJudge(patterns, place),
    judgeHandIn,
    publishedSolutions: () => [],
  };
}
