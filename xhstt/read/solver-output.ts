/** Reads what a solver wrote: exactly one solution to one instance. Any instance or report in it is ignored. */
import { InputError, quote, type OnNote } from '../../support/errors.js';
import { plainSource, type Source } from '../../support/input/source.js';
import type { Instance, Solution } from '../model.js';
import { completeSolution, type Completion } from './complete.js';
import { ignoreNotes, readDocument, type WrittenSolution } from './document.js';

function onlySolution(bytes: Source['bytes'], instance: Instance, onNote: OnNote): WrittenSolution {
  let found: WrittenSolution | undefined;
  let stray: WrittenSolution | undefined;
  // A solver copies Ids from its UTF-8 input, and may sign in whatever its source code was saved as. That costs no run.
  for (const part of readDocument({ name: 'output', bytes, mixedEncodings: true }, onNote)) {
    if (part.kind !== 'solution') continue;
    if (part.instanceId !== instance.id) stray ??= part;
    else if (found) throw new InputError('This is a second solution to the instance. Write exactly one.', part.place);
    else found = part;
  }
  if (found) return found;
  if (!stray) throw new InputError('The output holds no solution. Write one <Solution> for the instance.');
  throw new InputError(
    `The solution is for ${quote(stray.instanceId)}, not for the instance ${quote(instance.id)}.`,
    stray.place,
  );
}

export function readOutputInChunks(bytes: Source['bytes'], instance: Instance, onNote: OnNote): Completion {
  try {
    return completeSolution(instance, onlySolution(bytes, instance, onNote).events, onNote);
  } catch (error) {
    if (error instanceof InputError) return { valid: false, reason: error.message };
    throw error;
  }
}

export function readSolverOutput(bytes: Uint8Array, instance: Instance, onNote: OnNote = ignoreNotes): Completion {
  return readOutputInChunks(plainSource('output', bytes).bytes, instance, onNote);
}

/** For an output that was found valid before. */
export function readStoredSolution(bytes: Uint8Array, instance: Instance): Solution {
  const completion = readSolverOutput(bytes, instance);
  if (completion.valid) return completion.solution;
  throw new InputError(
    `A stored solution to ${quote(instance.id)} does not fit the instance as it is now: ${completion.reason} ` +
      'Bring the results up to date with "itc rejudge --changed".',
  );
}
