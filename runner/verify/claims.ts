/** What a site states, in whichever format, before any of it is checked. */
import type { Contest, Entry, Timetables } from '../../results/contest.js';
import type { DataFile } from '../../results/published/entry-files.js';
import type { PublishedHead } from '../../results/published/schema.js';
import type { Verdict } from '../../results/record.js';
import type { Finding } from '../check/findings.js';
import type { InstanceContent } from '../problem/problem.js';

/** The instances and solutions that a site holds, apart from what it says about them. */
export interface Evidence {
  /** With the hash that its content has. */
  readonly instance: (id: string) => InstanceContent | undefined;
  /** What is wrong with the solutions as a whole. */
  readonly faults: readonly string[];
  /** The verdict on an entry's solution, where reading the evidence has scored it already. */
  readonly scored: (entry: Entry) => Verdict | undefined;
  /** Where the solutions are no files of their own. */
  readonly timetables?: Timetables;
}

/** All that differs between the formats, once they are read. */
export interface SiteFormat {
  /** The files that the release of this format writes for a contest. */
  readonly files: (contest: Contest) => Iterable<DataFile>;
  /** Those at the top of a site of several rounds, and where each round belongs. */
  readonly rounds: (
    title: string,
    contests: readonly Contest[],
  ) => {
    readonly files: readonly DataFile[];
    readonly places: readonly { readonly folder: string; readonly title: string }[];
  };
  /** The data files that `files` does not write again. */
  readonly otherFiles: readonly string[];
  /** What is wrong in those, where the rest of the site gives `contest`. */
  readonly dataFaults: (contest: Contest) => string[];
  /** Whether an entry's verdict is one that only this format's late rule gives. */
  readonly hasFormerVerdict: (entry: Entry) => boolean;
  readonly notes: readonly Finding[];
}

export interface Claims {
  readonly folder: string;
  readonly formatVersion: number;
  readonly head: PublishedHead;
  readonly entries: readonly Entry[];
  /** The hash of each output that is a file of its own. */
  readonly outputs: ReadonlyMap<Entry, string>;
  readonly evidence: Evidence;
  readonly format: SiteFormat;
}

export function isXhstt(head: PublishedHead): boolean {
  if (head.source === 'competition') return head.provenance.validator === null;
  return head.source === 'withheld' ? head.withheld.problem === 'xhstt' : head.source === 'archives';
}
