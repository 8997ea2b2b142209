/** Unpacks and builds a problem's validator, as a submission is. */
import { WorkError } from '../../support/errors.js';
import type { Competition } from '../competition/competition.js';
import { buildsFolder, hiddenPaths } from '../competition/folders.js';
import { readBareValidator, type BareValidator } from '../competition/read-validator.js';
import { sandboxForBuilds, withTemporaryBuilds } from '../submissions/build-place.js';
import { prepare, type BuildPlace } from '../submissions/prepare.js';
import { Obstacle, type Arrival, type Submission } from '../submissions/submission.js';

/** Nothing can be judged without it, so an obstacle ends the operation. */
export async function prepareValidator(validator: Arrival, place: BuildPlace): Promise<Submission> {
  for (const warning of validator.warnings) place.tell(`The validator: ${warning}`);
  return prepare(validator, place).catch((error: unknown) => {
    throw error instanceof Obstacle ? new WorkError(`The validator cannot be used. ${error.message}`) : error;
  });
}

/** In the competition's own folder for builds. */
export function readyValidator(
  competition: Competition,
  validator: Arrival,
  interrupt?: AbortSignal,
): Promise<Submission> {
  const sandbox: BuildPlace['sandbox'] = () => sandboxForBuilds(competition.settings.sandbox, hiddenPaths(competition));
  return prepareValidator(validator, { folder: buildsFolder(competition), sandbox, tell: () => undefined, interrupt });
}

/** A validator outside any competition. What is built for it is gone once `use` has returned. */
export async function withValidatorAt<Result>(
  {
    sandbox,
    tell,
    interrupt,
    ...bare
  }: BareValidator & Pick<BuildPlace, 'tell' | 'interrupt'> & { readonly sandbox: 'bubblewrap' | 'none' },
  use: (validator: Submission) => Promise<Result>,
): Promise<Result> {
  const validator = await readBareValidator(bare);
  return withTemporaryBuilds(async (folder) =>
    use(await prepareValidator(validator, { folder, sandbox: () => sandboxForBuilds(sandbox, []), tell, interrupt })),
  );
}
