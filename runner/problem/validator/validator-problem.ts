/** Any problem: instances are opaque files or folders, and the organizer's program judges the outputs. */
import { basename } from 'node:path';
import { isFolder } from '../../../support/files.js';
import type { Problem } from '../problem.js';
import { filesIn, instancesInArchive, isArchiveName, wholeInstance } from './instance-files.js';
import { folderInstance, inputOf } from './instance-folder.js';
import { judgeHandIn } from './judge-hand-in.js';
import { ValidatorJudge } from './judge.js';
import type { Patterns } from './patterns.js';

export interface ValidatorSettings extends Patterns {
  readonly instanceFolders?: boolean | undefined;
}

type Reader = Pick<Problem, 'filesAt' | 'readInstances' | 'cacheKey'>;

const FOLDER_READER: Reader = {
  filesAt: (path) => [path],
  readInstances: (folder) => [folderInstance(folder)],
  cacheKey(folder) {
    const { hash, id } = folderInstance(folder);
    return `folder ${hash} ${id}`;
  },
};

/** With `wholeArchives` a zip or a tarball is one instance, as any other file is. */
function fileReader(wholeArchives: boolean): Reader {
  const unpacks = (file: string): boolean => !wholeArchives && isArchiveName(file);
  return {
    filesAt: (path) => (isFolder(path) ? filesIn(path) : [path]),
    readInstances: (file) => (unpacks(file) ? instancesInArchive(file) : [wholeInstance(file)]),
    cacheKey: (file) => `${unpacks(file) ? 'opaque files in' : 'opaque'} ${basename(file)}`,
  };
}

export function validatorProblem(settings: ValidatorSettings, { wholeArchives = false } = {}): Problem {
  return {
    ...(settings.instanceFolders ? FOLDER_READER : fileReader(wholeArchives)),
    jobFiles: (instance) => ({ input: inputOf(instance), output: { name: 'solution' } }),
    openJudge: (place) => new ValidatorJudge(settings, place),
    judgeHandIn,
    publishedSolutions: () => [],
  };
}
