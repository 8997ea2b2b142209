/** The files of a program that has arrived, with any trouble as an obstacle to that program alone. */
import type { Catalog } from '../../results/store/catalog.js';
import type { Reading } from '../../support/archives/entry.js';
import { LinkLeadsOutside } from '../../support/archives/safe-entries.js';
import { describeError, InputError } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { archiveContents, folderContents, type Contents } from '../submissions/contents.js';
import { Obstacle } from '../submissions/submission.js';
import { PYTHON_LINK, VIRTUALENV_ADVICE } from '../submissions/virtualenv.js';
import type { ProgramKeys } from './settings.js';

export async function readContents(
  origin: string | undefined,
  given: ProgramKeys,
  catalog: Catalog | undefined,
  reading: Reading,
): Promise<Contents> {
  try {
    if (origin === undefined || isFolder(origin)) return await folderContents(origin, catalog, !given.command);
    return await archiveContents(origin, given, catalog, reading);
  } catch (error) {
    if (!(error instanceof InputError))
      throw new Obstacle('unpack', `Cannot use ${origin}: ${describeError(error)}. Correct that.`);
    const isVirtualenv = error instanceof LinkLeadsOutside && PYTHON_LINK.test(error.link);
    throw new Obstacle('unpack', isVirtualenv ? `${error.message}\n${VIRTUALENV_ADVICE}` : error.message);
  }
}
