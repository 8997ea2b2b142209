/** Accounts for every file of a site: the front page of several rounds, and whatever no report writes. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { paths } from '../../results/report/paths.js';
import { attempt } from '../../support/attempt.js';
import { quote } from '../../support/errors.js';
import { count, list } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import { fileFault } from './check-pages.js';
import { conclude } from './conclude.js';
import { readSiteText } from './site-data.js';
import type { VerifiedRound } from './verify-round.js';

type Round = NonNullable<VerifiedRound['whole']>;

/** By the name of its folder, which is "" where the site is one round. */
export type Rounds = ReadonlyMap<string, Round>;

/** A browser would show these as if the report had written them. A host's own page for a wrong address is none. */
const PASSES_FOR_A_PAGE = /(?<!^404)\.([sx]?html?|svg|php)$/i;

/** Those whose names start with a dot, such as .git, are named and not entered. */
function* filesBelow(site: string, prefix = ''): Generator<string> {
  for (const entry of readdirSync(join(site, prefix), { withFileTypes: true })) {
    const path = prefix + entry.name;
    if (entry.isDirectory() && !entry.name.startsWith('.')) yield* filesBelow(site, `${path}/`);
    else yield path;
  }
}

/** Site data 1 does not list the rounds, so their order is taken from the page that is then checked. */
function namedRounds(site: string, { claims }: Round): string[] {
  const links = /<nav\b[^]*?<\/nav>/.exec(readSiteText(site, paths.front) ?? '')?.[0] ?? '';
  return claims.head.reportOptions.rounds ?? [...links.matchAll(/href="([^"/]+)\//g)].map(([, name]) => name!);
}

/** What lies at the top of a site of several rounds. */
function checkTop(site: string, rounds: Rounds): { faults: string[]; paths: string[] } {
  const first = rounds.has('')
    ? undefined
    : [...rounds.values()].find(({ claims }) => claims.head.reportOptions.partOf !== undefined);
  if (!first) return { faults: [], paths: [] };
  const { partOf, rounds: listed } = first.claims.head.reportOptions;
  const named = namedRounds(site, first);
  const absent = named
    .filter((name) => !rounds.has(name))
    .map((name) => `The round ${quote(name)} is missing, or its data is.`);
  if (absent.length > 0 || named.length === 0)
    return {
      faults: absent.length > 0 ? absent : [`${paths.front} is missing, or leads to no round.`],
      paths: [paths.front],
    };
  const { files, places } = first.claims.format.rounds(
    partOf!,
    named.map((name) => rounds.get(name)!.contest),
  );
  const misplaced = [...rounds].filter(([name, { claims }]) => {
    const own = claims.head.reportOptions;
    const place = places[named.indexOf(name)];
    return !isDeepStrictEqual([name, own.title, own.partOf, own.rounds], [place?.folder, place?.title, partOf, listed]);
  });
  const faults = [
    ...misplaced.map(([name]) => `${quote(name)} is not the round that the front page has in that place.`),
    ...files.flatMap((file) => fileFault(site, file) ?? []),
  ];
  return { faults, paths: files.map(({ path }) => path) };
}

/** A copy that was made by following links lacks it if the site is of data 1. */
function manifestFaults(site: string, own: ReadonlySet<string>): string[] {
  const text = readSiteText(site, paths.manifest);
  let isRight = text === undefined;
  attempt(() => {
    const { files, ...rest } = JSON.parse(text!) as { files: string[] };
    isRight = Object.keys(rest).length === 0 && files.length === own.size && isDeepStrictEqual(new Set(files), own);
  });
  return isRight ? [] : [`${paths.manifest} does not list the files that the results give.`];
}

export function checkFiles(site: string, rounds: Rounds): Finding[] {
  const top = checkTop(site, rounds);
  const inRounds = [...rounds].flatMap(([name, round]) => round.paths.map((path) => (name ? `${name}/${path}` : path)));
  const own = new Set([...top.paths, ...inRounds]);
  // A folder of sites that were written apart has a list in each.
  const withLists = top.paths.length > 0 ? [''] : [...rounds.keys()];
  const lists = withLists.map((name) => (name ? `${name}/${paths.manifest}` : paths.manifest));
  const ownFolders = new Set([...own].flatMap((path) => /^[^/]+\//.exec(path)?.[0] ?? []));
  const strays = [...filesBelow(site)].filter((path) => !own.has(path) && !lists.includes(path)).sort();
  const isAside = (path: string): boolean =>
    !PASSES_FOR_A_PAGE.test(path) && (/(^|\/)\.[^/]*$/.test(path) || !ownFolders.has(/^[^/]+\//.exec(path)?.[0] ?? ''));
  const faults = [
    ...top.faults,
    ...(top.faults.length > 0 ? [] : strays)
      .filter((path) => !isAside(path))
      .map((path) => `${quote(path)} is no part of the report, and could pass for one.`),
    ...(top.faults.length === 0 && withLists.includes('') ? manifestFaults(site, own) : []),
  ];
  const aside = strays.filter(isAside);
  const message = `No part of the report, and not checked: ${list(aside.map(quote))}.`;
  return [
    ...conclude('files', faults, `All ${count(own.size, 'file')} of the report are there, and no other page.`),
    ...(aside.length > 0 ? [{ check: 'files', status: 'warn', message } as const] : []),
  ];
}
