/** The front page that several rounds share. */
import type { Contest } from '../../contest.js';
import { standingNotes } from '../../leaderboard/placings.js';
import { assetFiles, PAGE_ASSETS } from '../assets.js';
import { link, notices } from '../elements.js';
import { html, type Html } from '../html.js';
import { headerFor, renderPage } from '../page-frame.js';
import { paths, type SiteFile } from '../paths.js';
import { Site } from '../site.js';
import { sizeOf } from './front-page.js';
import { brokenSealNotice } from './seals-section.js';
import { standingsTable, unrankedList } from './standings-table.js';

export interface RoundFolder {
  readonly folder: string;
  /** The competition's name, or its round where the name would not tell it from the others. */
  readonly title: string;
  readonly contest: Contest;
}

/** A second competition of the same round gets the folder round-2-2, and so on. */
export function foldersOf(contests: readonly Contest[]): RoundFolder[] {
  return contests.map((contest, at) => {
    const nth = contests.slice(0, at + 1).filter(({ round }) => round === contest.round).length;
    const isUnique = contests.filter(({ name }) => name === contest.name).length === 1;
    return {
      folder: `round-${contest.round}${nth > 1 ? `-${nth}` : ''}`,
      title: isUnique ? contest.name : `Round ${contest.round}${nth > 1 ? ` (${nth})` : ''}`,
      contest,
    };
  });
}

export function sharedTitle(contests: readonly Contest[]): string {
  const [name, ...others] = new Set(contests.map((contest) => contest.name));
  return name !== undefined && others.length === 0 ? name : 'Competition results';
}

function section({ folder, title, contest }: RoundFolder): Html {
  const site = new Site(contest, {});
  return html`<h2>${link(`${folder}/${paths.front}`, title)}</h2>
    <p class="lead">${sizeOf(site)}</p>
    ${brokenSealNotice(contest, `${folder}/`)} ${notices(standingNotes(contest))}
    ${!site.awaitsResults && standingsTable(site, `${folder}/`)} ${unrankedList(site, `${folder}/`)}`;
}

export function roundsFiles(title: string, rounds: readonly RoundFolder[]): SiteFile[] {
  const navigation = rounds.map((round) => [`${round.folder}/${paths.front}`, round.title] as const);
  const header = headerFor(
    title,
    rounds.map(({ contest }) => contest),
  );
  const page = { path: paths.front, title: 'All rounds', body: rounds.map(section) };
  return [{ path: page.path, content: renderPage({ ...header, navigation }, page) }, ...assetFiles(PAGE_ASSETS)];
}
