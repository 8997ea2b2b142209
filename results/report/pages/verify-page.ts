import { formatBytes } from '../../../support/sizes.js';
import type { Contest } from '../../contest.js';
import { RESULTS_FILE } from '../../published/format.js';
import type { ArchiveFile, PublishedHead } from '../../published/schema.js';
import { roundOf } from '../../rounds/round-of.js';
import { heeds } from '../../rounds/round.js';
import { facts, link, note, table, type HtmlColumn } from '../elements.js';
import { html, preformatted, type Content, type Html } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Site } from '../site.js';
import { machinesSection } from './machines-section.js';
import { programFacts } from './program-section.js';
import { rulesSection } from './rules-section.js';
import { sealsSection } from './seals-section.js';

/** What the site holds besides its pages. */
export interface Holdings extends Pick<PublishedHead, 'writtenBy' | 'entryFiles'> {
  readonly archives: readonly ArchiveFile[];
  /** Some instance has the cost function names of 2012. */
  readonly isDated: boolean;
}

function whatIsChecked({ withheld, files }: Contest): string {
  if (withheld) return 'ranks the public costs again. The solutions are withheld, so no cost can be checked yet';
  return files
    ? 'judges every solution again, and compares each cost, the standings and these pages with what is published'
    : 'ranks the published costs again. The site holds no solutions, so the costs themselves cannot be checked';
}

function commandSection({ contest, options }: Site, { writtenBy }: Holdings): Html {
  const { provenance } = contest;
  const flags = [provenance?.seals.length && ' --seal seal.json', provenance?.validator && ' --validator FOLDER'];
  return html`<p>
      Get itc-harness ${writtenBy.version} or later, which is a package for Node, and give it the address of
      ${options.partOf === undefined ? 'this site' : 'this round'}. It ${whatIsChecked(contest)}.
    </p>
    ${preformatted(`npm install --global --ignore-scripts itc-harness\nitc verify ADDRESS${flags.filter(Boolean).join('')}`)}
    <p>
      To keep a copy, mirror the site with <code>wget -m ADDRESS</code>, where the address ends in a slash. Then give
      the folder in its place.
    </p>
    ${note("It cannot prove that a run was really made, by that program and within its limits. It lists all that it takes on the organizer's word.")}`;
}

function hsEvalNote({ rules }: Contest, { isDated, archives }: Holdings): Html {
  if (isDated)
    return note(
      "Today's HSEval refuses this archive: its instances use the cost function names of 2012. They are kept, since renaming them changes costs.",
    );
  const ranks = rules.ranking === 'by-case' && archives.length === 1;
  return note(`Unpacked, the archive is also input for HSEval${ranks ? ' and its ITC2011 ranking' : ''}.`);
}

function archiveSection({ contest, rule }: Site, holdings: Holdings): Html {
  const { missingCases, rules } = contest;
  const { archives } = holdings;
  const ranking = rules.ranking === 'pooled' ? ' --ranking pooled' : '';
  const files = archives.length === 1 ? paths.archive : 'archive-*.xml.gz';
  const download = ({ path, bytes, sha256 }: ArchiveFile): Content =>
    facts([
      ['File', html`<a href="${path}" download>${path}</a>, ${formatBytes(bytes)}`],
      ['SHA-256', html`<code>${sha256}</code>`],
    ]);
  // An archive states neither prizes, nor sets with their points, nor best known costs.
  const command = rule.measure === 'ranks' ? `itc rank ${files}${ranking} --statistics` : `itc evaluate ${files}`;
  return html`<h2>The archive</h2>
    <p>
      It holds the instances and the ranked solutions in XHSTT.
      ${missingCases > 0 && 'Test cases that are not finished are left out.'} This scores each solution afresh:
    </p>
    ${preformatted(command)} ${hsEvalNote(contest, holdings)} ${archives.map(download)}`;
}

function validatorSection({ provenance }: Contest): Content {
  const versions = provenance?.programs.filter(({ solver }) => solver === null) ?? [];
  return (
    versions.length > 0 &&
    html`<h2>The validator</h2>
      ${versions.map((one) => programFacts(one.hash, one, ''))}`
  );
}

type Hashed = readonly [kind: string, name: string, hashes: readonly string[]];

function hashesSection({ contest, used }: Site): Content {
  const hashesOf = (kind: keyof typeof used, name: string): string[] => [...(used[kind].get(name)?.keys() ?? [])];
  const all: Hashed[] = [
    ...[...used.submission.keys()].map((solver): Hashed => ['Submission', solver, hashesOf('submission', solver)]),
    ['Limits', 'All runs', hashesOf('limits', '')],
    ...contest.instanceDetails.map(({ id, hash }): Hashed => ['Instance', id, [hash, ...hashesOf('instance', id)]]),
  ];
  const rows = all.filter(([, , hashes]) => hashes.some(Boolean));
  const columns: HtmlColumn<Hashed>[] = [
    { title: 'Name', kind: 'name', cell: ([kind, name]) => html`${name}<small>${kind}</small>` },
    {
      title: 'SHA-256',
      cell: ([, , hashes]) => [...new Set(hashes)].map((hash) => html`<div><code>${hash}</code></div>`),
    },
  ];
  return (
    rows.length > 0 &&
    html`<h2>Hashes</h2>
      ${table('Hashes', columns, rows)}`
  );
}

function dataSection({ options }: Site, { entryFiles }: Holdings): Html {
  const parts = entryFiles.map(({ path }, at) => [at > 0 && ', ', link(path, path.replace('data/', ''))]);
  return html`<h2>Data</h2>
    ${facts([
      ['Standings and rules', link(RESULTS_FILE, 'results.json')],
      ['Every result', parts.length > 0 && parts],
      ['List of files', link((options.partOf === undefined ? '' : '../') + paths.manifest, paths.manifest)],
    ])}`;
}

export function verifyPage(site: Site, holdings: Holdings): Page {
  const { contest } = site;
  return {
    path: paths.verify,
    title: 'Check the results',
    body: [
      commandSection(site, holdings),
      sealsSection(contest),
      !contest.withheld && rulesSection(site),
      validatorSection(contest),
      !contest.withheld && heeds(roundOf(contest), 'programs') && machinesSection(contest),
      holdings.archives.length > 0 && archiveSection(site, holdings),
      dataSection(site, holdings),
      hashesSection(site),
    ],
  };
}
