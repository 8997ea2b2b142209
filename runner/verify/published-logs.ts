import type { Entry } from '../../results/contest.js';
import { paths } from '../../results/report/paths.js';
import { readSiteText } from './site-data.js';

export const unescaped = (markup: string): string =>
  markup.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));

/** A site holds a run's logs only on their page, so they are read back from it. */
export function logsLoader(folder: string, key: Pick<Entry, 'solver' | 'instance' | 'seed'>): Entry['loadLogs'] {
  return () => {
    const sections = (readSiteText(folder, paths.logs(key)) ?? '').split('<h2>').slice(1);
    const [stdout = '', stderr = ''] = sections.map((section) => unescaped(/<pre>\n([^<]*)/.exec(section)?.[1] ?? ''));
    return { stdout, stderr };
  };
}
