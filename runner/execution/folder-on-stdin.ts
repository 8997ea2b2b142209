import type { ValidatorSettings } from '../problem/validator/validator-problem.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';

export function refuseFolderOnStdin({ call }: Arrival, problem: ValidatorSettings | undefined): void {
  if (!call.stdin || !problem?.instanceFolders) return;
  throw new Obstacle(
    'start',
    'It has "stdin: instance", but each instance is a folder. Remove that setting, and read the folder at {input}.',
  );
}
