/** Where a report keeps the data that it publishes beside its pages. docs/site-data.md describes it. */
export const PUBLISHED_FORMAT = 2;
export const RESULTS_FILE = 'data/results.json';

/** `nth` counts from 1. */
export const entriesFile = (nth: number): string => `data/entries-${nth}.json`;

/** Outputs, and what programs' hashes were taken over, are gzipped and named by the SHA-256 of their content. */
export const contentFile = (hash: string): string => `data/${hash}.gz`;

/** Static hosts refuse larger files. Only one instance or one output can pass it. */
export const LARGEST_FILE_BYTES = 25_000_000;
