/** The style sheets and scripts, which a site holds at the paths that they have here. */
import { readFileSync } from 'node:fs';
import type { SiteFile } from './paths.js';

export const PAGE_ASSETS = [
  'assets/page.css',
  'assets/tables.css',
  'assets/chart.css',
  'assets/figures.css',
  'assets/sort.js',
  'assets/scrollers.js',
];
export const TIMETABLE_ASSETS = [
  'assets/timetable.css',
  'assets/timetable-views.css',
  'assets/timetable-print.css',
  'assets/element.js',
  ...['model', 'pieces', 'week', 'grid', 'search', 'print', 'main'].map((name) => `assets/timetable/${name}.js`),
];
export const COMPARISON_ASSETS = ['assets/compare.css', 'assets/element.js', 'assets/compare.js'];

export function assetText(path: string): string {
  return readFileSync(new URL(path, import.meta.url), 'utf8');
}

export function assetFiles(assets: readonly string[]): SiteFile[] {
  return [...new Set(assets)].map((path) => ({ path, content: assetText(path) }));
}
