/** The package's entry point: reading, writing, scoring and ranking. It loads no native module. */
export * from '../xhstt/constraint-model.js';
export { InputError, type Place } from '../support/errors.js';
export { writeFileAtomically } from '../support/files.js';
export { sourcesOfBytes, sourcesOfFile } from '../xhstt/read/sources.js';
export type { Source } from '../support/input/source.js';
export * from '../support/cost.js';
export * from '../xhstt/model.js';
export {
  parseArchive,
  readArchive,
  readInstance,
  streamArchives,
  type Archive,
  type ArchiveItem,
  type ArchiveSolution,
  type ReadOptions,
} from '../xhstt/read/archive.js';
export type { Note } from '../support/errors.js';
export { findViolations, scoreSolution, type Score } from '../xhstt/score/score.js';
export type { Subject, Violation } from '../xhstt/score/violation.js';
export { archiveParts, writeArchive, type ArchiveToWrite, type GroupToWrite } from '../xhstt/write/archive.js';
export { writeReport } from '../xhstt/write/report-element.js';
export { writeSolution, type SolutionExtras } from '../xhstt/write/solution.js';
export { rankCase, rankCompetitors, type Standing } from './ranking/average-rank.js';
export type { CaseResult, TestCase } from './ranking/rule.js';
export { rankArchive } from './xhstt/archive-ranking.js';
