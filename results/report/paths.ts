/** Where each file of a report lives. Pages are at most one folder deep. */
import { createHash } from 'node:crypto';
import type { Entry } from '../contest.js';

const LONGEST_SLUG = 24;

/** A large report asks for the same few names a million times. */
const slugs = new Map<string, string>();
const MOST_SLUGS_KEPT = 20_000;

function slug(name: string): string {
  if (slugs.size > MOST_SLUGS_KEPT) slugs.clear();
  return slugs.get(name) ?? slugs.set(name, newSlug(name)).get(name)!;
}

/** A file name for any text. The hash keeps apart names that differ only in case or punctuation. */
function newSlug(name: string): string {
  const words =
    name
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 8);
  return `${words.join('-').slice(0, LONGEST_SLUG)}-${hash}`.replace(/^-|-(?=-)/, '');
}

type Pairing = Pick<Entry, 'instance' | 'solver'>;

const pairing = ({ instance, solver }: Pairing): string => `${slug(instance)}_${slug(solver)}`;

export const paths = {
  front: 'index.html',
  instances: 'instances.html',
  timetables: 'timetables.html',
  history: 'history.html',
  statistics: 'statistics.html',
  verify: 'verify.html',
  archive: 'archive.xml.gz',
  /** Where one file would be too large. `nth` counts from 1. */
  archivePart: (nth: number) => `archive-${nth}.xml.gz`,
  manifest: 'itc-report.json',
  handout: 'downloads/time-limit.js',
  instanceFile: (id: string, fileName: string) =>
    `downloads/${slug(id)}${/\.[a-z0-9]{1,8}$/.exec(fileName.toLowerCase())?.[0] ?? ''}.gz`,
  instance: (id: string) => `instances/${slug(id)}.html`,
  solver: (name: string) => `solvers/${slug(name)}.html`,
  runs: (of: Pairing) => `runs/${pairing(of)}.html`,
  timetable: (of: Pairing) => `timetables/${pairing(of)}.html`,
  instanceScript: (id: string) => `timetables/${slug(id)}.js`,
  logs: (entry: Pairing & Pick<Entry, 'seed'>) => `logs/${pairing(entry)}_${slug(entry.seed)}.html`,
  /** Without the extension. */
  chart: (kind: string, instance?: string) => `charts/${kind}${instance === undefined ? '' : `_${slug(instance)}`}`,
} as const;

export function isReportPath(path: string): boolean {
  return /^([a-z0-9_-]+\/){0,3}[a-z0-9_-]+(\.[a-z0-9]+)+$/.test(path);
}

export interface SiteFile {
  readonly path: string;
  readonly content: string;
}
