/** The data that a report publishes beside its pages, for `itc verify`. docs/verifying.md describes it. */
import type { Contest, ContestInstance, Entry } from '../contest.js';
import { caseKey } from '../ranking/cases.js';
import type { TestCase } from '../ranking/rule.js';
import type { Placing } from '../ranking/standings.js';
import type { Save } from '../record.js';

export const PUBLISHED_FORMAT = 2;
export const RESULTS_FILE = 'data/results.json';

/** Instances and outputs are gzipped, and named by the SHA-256 of their content. */
export const contentFile = (hash: string): string => `data/${hash}.gz`;

export interface PublishedEntry extends Omit<Entry, 'loadSaves' | 'loadLogs'> {
  readonly saves?: readonly Save[] | undefined;
  /** The hash of its output, where that is a file of its own and not part of the archive. */
  readonly output?: string | undefined;
}

export interface PublishedInstance extends ContestInstance {
  /** Where it is a file of its own. */
  readonly fileName?: string | undefined;
}

type Derived = 'cases' | 'casesWithoutExclusions' | 'files' | 'timetables' | 'earlier' | 'entries' | 'instanceDetails';

export interface Published extends Omit<Contest, Derived> {
  readonly formatVersion: number;
  /** The release that wrote the site, and the hash of its source. */
  readonly writtenBy: { readonly version: string; readonly source: string };
  readonly reportOptions: object;
  /** What the site holds to check the costs against. */
  readonly evidence: 'archive' | 'files' | 'none';
  readonly archiveHash?: string | undefined;
  /** Where runs have saves. */
  readonly timeLimit?: number | undefined;
  /** Only for a table of results, whose runs need not fall into cases by their seeds. */
  readonly table?: Pick<Contest, 'cases' | 'casesWithoutExclusions'> | undefined;
  readonly standings: readonly Placing[];
  readonly instanceDetails: readonly PublishedInstance[];
  readonly entries: readonly PublishedEntry[];
}

/** Whether an entry is in one of the finished `cases` and moves a rank. Only those are in an XHSTT archive. */
export function rankedTest(solvers: readonly string[], cases: readonly TestCase[]): (entry: PublishedEntry) => boolean {
  const ranked = new Set(solvers);
  const finished = new Set(cases.map(caseKey));
  return (entry) => ranked.has(entry.solver) && finished.has(caseKey(entry));
}
