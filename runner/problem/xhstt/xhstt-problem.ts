import { expandFolders } from '../../../instances/folder.js';
import { readInstanceFile } from '../../../instances/instance-file.js';
import { verdictOf } from '../../../results/xhstt/verdict.js';
import { sourceHash } from '../../../support/release.js';
import { TYPES_OUTSIDE_ROUND_2 } from '../../../xhstt/constraint-model.js';
import { parseInstance, streamArchives } from '../../../xhstt/read/archive.js';
import { instanceHash } from '../../../xhstt/read/instance.js';
import { readSolverOutput, readStoredSolution } from '../../../xhstt/read/solver-output.js';
import { sourcesOfFile } from '../../../xhstt/read/sources.js';
import { writeArchive } from '../../../xhstt/write/archive.js';
import type { Problem } from '../problem.js';
import { scoreHandIn } from './judge-hand-in.js';
import { XhsttJudge } from './judge.js';
import { findPrintedSolution } from './printed.js';
import { solutionHash } from './solution-hash.js';

const inArchive = (content: Buffer): string => writeArchive({ instances: [{ xml: content.toString() }] });

export const xhsttProblem: Problem = {
  filesAt: (path) => expandFolders([path]),

  readInstances: (file, onNote) =>
    readInstanceFile(file, onNote).map(({ instance, bestKnown, place }) => ({
      id: instance.id,
      hash: instanceHash(instance),
      fileName: 'instance.xml',
      content: Buffer.from(instance.xml),
      bestKnown,
      line: place.line,
      outsideRound2: TYPES_OUTSIDE_ROUND_2.filter((type) => instance.constraints.some((one) => one.type === type)),
    })),

  // The build hashes the reader and the scorer, so a best known cost is worked out again after any correction to them.
  cacheKey: () => sourceHash('scorer'),

  jobFiles: ({ fileName, content }) => ({
    input: { name: fileName, content: inArchive(content) },
    output: { name: 'solution.xml' },
  }),

  openJudge: ({ cores }) => new XhsttJudge({ cpu: cores?.cpus[0] }),

  judgeHandIn: (files, context) => Promise.resolve(scoreHandIn(files, context)),

  publishedSolutions(file) {
    const published = [];
    for (const item of streamArchives(sourcesOfFile(file))) {
      if (item.kind === 'solution' && item.valid)
        published.push({
          instance: item.instance.id,
          author: item.group.id,
          solutionHash: solutionHash(item.solution),
        });
    }
    return published;
  },

  findPrintedSolution,

  timetables: {
    instance: (content) => parseInstance(content.toString()),
    file: (content) => Buffer.from(inArchive(content)),
    solution: readStoredSolution,
    verdict: (output, instance) => verdictOf(readSolverOutput(output, instance)),
  },
};
