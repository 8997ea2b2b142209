/** Writes the whole site again from its checked results, and compares: the pages, which are what people read, and the data. */
import type { Contest } from '../../results/contest.js';
import { scoreFormatter } from '../../results/leaderboard/placings.js';
import type { DataFile } from '../../results/published/entry-files.js';
import { ruleOf } from '../../results/ranking/rule-of.js';
import { standingsOf } from '../../results/ranking/standings.js';
import { paths } from '../../results/report/paths.js';
import { describeError, quote } from '../../support/errors.js';
import { heed } from '../../support/heed.js';
import { count } from '../../support/phrases.js';
import { printable } from '../../support/printable.js';
import { harnessVersion, sourceHash } from '../../support/release.js';
import type { Finding } from '../check/findings.js';
import type { Claims } from './claims.js';
import { conclude } from './conclude.js';
import { firstDifference } from './first-difference.js';
import { unescaped } from './published-logs.js';
import { readSiteFile, readSiteText, unpacked } from './site-data.js';

const visibleText = (markup: string): string => unescaped(markup.replace(/<[^>]*>/g, '')).trim();

/** Of all that may differ, this is what a reader most wants to be told. */
function standingsFaults(folder: string, contest: Contest): string[] {
  const table = /<table id="standings"[^]*?<tbody>([^]*?)<\/tbody>/.exec(readSiteText(folder, paths.front) ?? '')?.[1];
  const rows = table?.split('</tr>').map((row) => [...row.matchAll(/<t[dh]\b[^>]*>([^]*?)<\/t[dh]>/g)]);
  const standings = rows ? standingsOf(contest) : [];
  const format = scoreFormatter(ruleOf(contest), standings);
  return standings.flatMap(({ place, solver, score }, at) => {
    const shown = [0, 1, 2].map((column) => visibleText(rows![at]?.[column]?.[1] ?? ''));
    const due = [String(place), printable(solver).trim(), format(score)];
    return shown.join() === due.join()
      ? []
      : `Row ${at + 1} of the front page's standings shows ${quote(shown.join(' '))}, and the costs give ${quote(due.join(' '))}.`;
  });
}

function packedFault(folder: string, path: string, due: Uint8Array): string | undefined {
  const found = readSiteFile(folder, path);
  if (!found) return `${path} is missing.`;
  return found.equals(due) || unpacked(found)?.equals(unpacked(due)!) ? undefined : `${path} has been edited.`;
}

/** Processors differ in the last digit of a logarithm, and so of the p-values in a chart's CSV. */
const withoutLastDigits = (csv: string): string =>
  csv.replace(/\d+\.\d{12,}/g, (number) => String(Number(Number(number).toPrecision(9))));

export function fileFault(folder: string, { path, content }: DataFile): string | undefined {
  if (typeof content !== 'string') return packedFault(folder, path, content);
  const text = readSiteText(folder, path);
  if (text === undefined) return `${path} is missing.`;
  // Written as UTF-8, half a surrogate pair becomes the replacement character.
  if (text === content || text === Buffer.from(content).toString().replaceAll('\r\n', '\n')) return undefined;
  if (path.endsWith('.csv') && withoutLastDigits(text) === withoutLastDigits(content)) return undefined;
  if (!path.endsWith('.json')) return `${path} does not show what the published results give.`;
  const field = firstDifference(JSON.parse(text), JSON.parse(content));
  return field && `In ${path}, ${quote(field.join('.'))} is not what the rest of the site gives.`;
}

/** An unknown build may write other pages, but a forger can name one too, so that excuses nothing. */
function otherBuild({ head: { writtenBy }, formatVersion }: Claims): string[] {
  if (formatVersion === 1 || writtenBy.source === sourceHash('report')) return [];
  return [
    `The site says that another build wrote it, of itc-harness ${quote(writtenBy.version)}. This is ${harnessVersion()}. ` +
      'If that is the cause, verify with that build, or ask for a report from a release.',
  ];
}

const isData = (path: string): boolean => /\.(json|gz)$/.test(path);

export interface Rewritten {
  readonly findings: readonly Finding[];
  /** The paths of all the round's files, where they are known. */
  readonly paths: readonly string[] | undefined;
}

/** For a site that has failed another check, and so cannot be written again. */
export function checkFrontPage({ folder }: Claims, contest: Contest): Rewritten {
  const held = "The front page's standings are those that the costs give.";
  return { findings: conclude('pages', standingsFaults(folder, contest), held), paths: undefined };
}

export async function checkPages(claims: Claims, contest: Contest, signal: AbortSignal): Promise<Rewritten> {
  const { folder, format } = claims;
  const faults = { data: format.dataFaults(contest), pages: [] as string[] };
  let written: string[] | undefined = [...format.otherFiles];
  try {
    for (const file of format.files(contest)) {
      await heed(signal);
      written.push(file.path);
      const fault = fileFault(folder, file);
      if (fault) faults[isData(file.path) ? 'data' : 'pages'].push(fault);
    }
  } catch (error) {
    signal.throwIfAborted();
    faults.pages.push(`The pages cannot be written from the published results: ${describeError(error)}`);
    written = undefined;
  }
  if (faults.pages.length > 0) faults.pages.unshift(...standingsFaults(folder, contest), ...otherBuild(claims));
  const pages = written?.filter((path) => !isData(path)).length ?? 0;
  const findings = [
    ...conclude('data', faults.data, 'Every field that can be worked out from the others is as they give it.'),
    ...conclude(
      'pages',
      faults.pages,
      `All ${count(pages, 'page')}, charts and scripts are those that the results give.`,
    ),
  ];
  return { findings, paths: written };
}
