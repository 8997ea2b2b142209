/** All that planning, running, checking and the rounds know of a problem. XHSTT and a validator implement it. */
import type { LineupInstance, TimetableReader } from '../../results/lineup.js';
import type { Verdict } from '../../results/record.js';
import type { Cost } from '../../support/cost.js';
import type { OnNote } from '../../support/errors.js';
import type { Bytes } from '../sandbox/copying/bytes.js';
import type { Cores, Job, Sandbox } from '../sandbox/sandbox.js';
import type { Submission } from '../submissions/submission.js';

export interface InstanceContent {
  readonly id: string;
  readonly hash: string;
  /** The name under which a solver is given it. A folder's has the ending of its packed form added. */
  readonly fileName: string;
  readonly content: Buffer;
}

export interface FoundInstance extends InstanceContent {
  /** The best solution in the same file. */
  readonly bestKnown: Cost | null;
  readonly line: number | undefined;
  /** What it uses that Round 2 of ITC2011 left out. */
  readonly outsideRound2: readonly string[];
}

export interface Judgement {
  readonly verdict: Verdict;
  /** What is doubtful in the output, although it was accepted. */
  readonly notes: readonly string[];
  /** For a valid output: equal for equal solutions, as far as the problem can tell. */
  readonly solutionHash: string | undefined;
  /** What a validator printed, and what the patterns matched in it. */
  readonly transcript?: { readonly printed: string; readonly matched: readonly string[] };
}

/** Judges one output at a time. A fault of its own is a HostFault, never a verdict. */
export interface Judge {
  judge(instance: InstanceContent, output: Bytes, interrupt?: AbortSignal): Promise<Judgement>;
  close(): Promise<void>;
}

export interface JudgePlace {
  /** The judge keeps to this core. */
  readonly cores: Cores | undefined;
  readonly sandbox: Sandbox;
  /** Unpacked and built, where the problem has one. */
  readonly validator: Submission | undefined;
}

/** A file that a team handed in. */
export interface HandedFile {
  /** For messages; it ends in the file's own name. */
  readonly name: string;
  readonly bytes: Buffer;
  /** It was found in a folder or an archive, where files that are no solutions may lie too. */
  readonly found: boolean;
}

export interface HandInContext {
  readonly instances: readonly LineupInstance[];
  readonly judge: Judge;
  readonly onNote: OnNote;
  readonly warn: (message: string) => void;
}

export interface HandedSolution extends Pick<Judgement, 'verdict' | 'solutionHash'> {
  readonly instance: LineupInstance;
  /** An output that holds this solution alone. */
  readonly content: Buffer;
}

export interface PublishedSolution {
  readonly instance: string;
  readonly author: string;
  readonly solutionHash: string;
}

export interface Problem {
  /** The instance files at a path, which may be a folder. */
  filesAt(path: string): string[];
  readInstances(file: string, onNote?: OnNote): FoundInstance[];
  /** Differs whenever `readInstances` could give something else for the same file name and bytes, or for the same folder. */
  cacheKey(file: string): string;
  jobFiles(instance: InstanceContent): Pick<Job, 'input' | 'output'>;
  openJudge(place: JudgePlace): Judge;
  judgeHandIn(files: readonly HandedFile[], context: HandInContext): Promise<HandedSolution[]>;
  /** The valid solutions that came with an instance file. */
  publishedSolutions(file: string): PublishedSolution[];
  /**
   * For a solver that prints one solution after another: where the first whole one in `printed` starts and ends.
   * Absent where the problem cannot tell, and all that was printed is one output.
   */
  readonly findPrintedSolution?: (printed: Buffer) => { start: number; end: number } | undefined;
  readonly timetables?: TimetableReader;
}

export function contentOf({ id, hash, fileName, content }: LineupInstance): InstanceContent {
  return { id, hash, fileName, content: content() };
}
