/** The official downloads of the Benchmarking Project for High School Timetabling, at the University of Twente. */

export const OFFICIAL_SITE = 'https://www.utwente.nl/en/eemcs/dmmp/hstt/archives/';

export interface Collection {
  /** Below the site's address. */
  readonly path: string;
  /** Where one has been recorded. The site may replace a file. */
  readonly sha256?: string;
}

export const COLLECTIONS = {
  'all-instances': {
    path: 'ALL_INSTANCES.zip',
    sha256: '1d55957f1bea7f95f5d1aed89b9450b72e21dd2af64e1f718fafc0109b2b6e8e',
  },
  'xhstt-2014': { path: 'XHSTT-2014/XHSTT-2014.zip' },
} as const satisfies Record<string, Collection>;

export type CollectionName = keyof typeof COLLECTIONS;

export const COLLECTION_NAMES = Object.keys(COLLECTIONS) as CollectionName[];

export const STANDARD_TIMEOUT_SECONDS = 300;
