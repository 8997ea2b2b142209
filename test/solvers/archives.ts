import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readSolverOutput } from '../../xhstt/read/solver-output.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import { writeSolution } from '../../xhstt/write/solution.js';
import { data, root } from '../support/itc.js';

const filesIn = (folder) => readdirSync(folder).map((name) => ({ name, file: join(folder, name) }));

/** Small random instances that use every constraint type and cost function. */
export const generated = filesIn(join(import.meta.dirname, 'archives'));

export const sample = (name) => join(root, 'instances/samples', `${name}.xml`);

export const real = data ? ['xhstt-2012', 'xhstt-2014'].flatMap((folder) => filesIn(join(data, folder))) : [];

/** The cost of a solver's output, which must be valid. */
export function judgeOutput(bytes, instance) {
  const completion = readSolverOutput(bytes, instance);
  if (!completion.valid) throw new Error(completion.reason);
  const { infeasibility, objective } = scoreSolution(completion.solution);
  return { infeasibility, objective };
}

/** The cost of a solution once it has been written and read back. */
export function rejudge(solution) {
  return judgeOutput(Buffer.from(writeSolution(solution)), solution.instance);
}
