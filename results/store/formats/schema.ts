import { FORMAT_1 } from './format-1.js';
import { FORMAT_2 } from './format-2.js';
import { FORMAT_3 } from './format-3.js';

/** "ITCH", in SQLite's application_id: marks a file as one of ours. */
export const APPLICATION_ID = 0x49544348;

/**
 * Step n takes a database from format n to n + 1; SQLite's user_version holds the format. A released step never
 * changes: a new format is a new step. docs/database.md describes the tables.
 */
export const MIGRATIONS: readonly string[] = [FORMAT_1, FORMAT_2, FORMAT_3];
