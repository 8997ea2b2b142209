/** Checks that the pages, which are what people read, say what the data says. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Contest, Scoreboard } from '../../results/contest.js';
import { scoreFormatter } from '../../results/leaderboard/placings.js';
import type { Published } from '../../results/published/format.js';
import { ruleOf } from '../../results/ranking/rule-of.js';
import { standingsOf } from '../../results/ranking/standings.js';
import { paths } from '../../results/report/paths.js';
import { siteFiles } from '../../results/report/site-files.js';
import { earlierOf } from '../../results/rounds/timed/earlier.js';
import { describeError, quote } from '../../support/errors.js';
import { heed } from '../../support/heed.js';
import { count } from '../../support/phrases.js';
import { printable } from '../../support/printable.js';
import { sourceHash } from '../../support/release.js';
import type { Finding } from '../check/findings.js';
import { conclude } from './conclude.js';
import type { Evidence } from './evidence.js';
import { readWhole } from './site-data.js';

const check = 'pages';

/** A checkout on Windows may have changed the line ends. */
function pageText(folder: string, path: string): string | undefined {
  const file = join(folder, path);
  return existsSync(file) ? readWhole(file).toString().replaceAll('\r\n', '\n') : undefined;
}

const visibleText = (markup: string): string =>
  markup
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
    .trim();

/** This one table is read from the markup, so that it is checked whichever release wrote the site. */
function standingsFaults(folder: string, board: Scoreboard): string[] {
  const table =
    /<table id="standings"[^]*?<tbody>([^]*?)<\/tbody>/.exec(pageText(folder, paths.front) ?? '')?.[1] ?? '';
  const rows = table.split('</tr>').map((row) => [...row.matchAll(/<t[dh]\b[^>]*>([^]*?)<\/t[dh]>/g)]);
  const standings = standingsOf(board);
  const rule = ruleOf(board);
  const format = scoreFormatter(rule, standings);
  return standings.flatMap(({ place, solver, score }, at) => {
    const cells = rows[at] ?? [];
    const shown = [cells[0], cells[1], cells[2]].map((cell) => visibleText(cell?.[1] ?? ''));
    const due = [String(place), printable(solver).trim(), format(score)];
    return shown.join() === due.join()
      ? []
      : `Row ${at + 1} of the front page's standings shows ${quote(shown.join(' '))}, and the costs give ${quote(due.join(' '))}.`;
  });
}

function contestOf(published: Published, board: Scoreboard, { timetables }: Evidence): Contest {
  const { logs } = published.reportOptions as { logs?: boolean };
  const entries = published.entries.map(({ saves, ...entry }) => ({
    ...entry,
    loadSaves: saves && (() => saves),
    loadLogs: logs && entry.run ? () => ({ stdout: '', stderr: '' }) : undefined,
  }));
  const contest = { ...published, ...board, instanceDetails: published.instanceDetails, entries, timetables };
  return {
    ...contest,
    earlier: published.timeLimit === undefined ? undefined : earlierOf(contest, published.timeLimit),
  };
}

/** `sound` is whether all else has held: only then can the pages be written again, to compare them. */
export async function checkPages(
  folder: string,
  published: Published,
  board: Scoreboard,
  evidence: Evidence,
  { sound, signal }: { readonly sound: boolean; readonly signal: AbortSignal },
): Promise<Finding[]> {
  const faults = standingsFaults(folder, board);
  const held = "The front page's standings are those that the costs give.";
  if (!sound) return conclude(check, faults, held);
  const contest = contestOf(published, board, evidence);
  const logPages = new Set(contest.entries.filter(({ loadLogs }) => loadLogs).map(paths.logs));
  const differing: string[] = [];
  let compared = 0;
  try {
    for (const { path, content } of siteFiles(contest, published.reportOptions, evidence.archive)) {
      await heed(signal);
      if (logPages.has(path)) continue;
      compared++;
      const text = pageText(folder, path);
      if (text !== content.replaceAll('\r\n', '\n'))
        differing.push(
          `${path} ${text === undefined ? 'is missing' : 'does not show what the published results give'}.`,
        );
    }
  } catch (error) {
    signal.throwIfAborted();
    differing.push(`The pages cannot be written from the published results: ${describeError(error)}`);
  }
  if (differing.length === 0 || published.writtenBy.source === sourceHash('report'))
    return conclude(
      check,
      [...faults, ...differing],
      `All ${count(compared, 'page')}, charts and scripts are those that the results give.`,
    );
  const message = `The site says that another build of itc-harness wrote it, ${quote(published.writtenBy.version)}. Only that build can check the other pages.`;
  return [...conclude(check, faults, held), { check, status: 'warn', message }];
}
