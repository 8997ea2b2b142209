import { count, list } from '../../../support/phrases.js';
import { formatBytes } from '../../../support/sizes.js';
import type { Contest } from '../../contest.js';
import type { RunRecord } from '../../record.js';
import { facts, note, table, type HtmlColumn } from '../elements.js';
import { html, preformatted, type Content, type Html } from '../html.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';

export interface ArchiveFile {
  readonly bytes: number;
  readonly sha256: string;
}

const distinct = (values: readonly string[]): string[] => [...new Set(values)];

function archiveSection({ awards, missingCases }: Contest, { bytes, sha256 }: ArchiveFile): Html {
  const check = awards
    ? html`<p>This scores each solution afresh. Compare the costs with the awards:</p>
        ${preformatted(`itc evaluate ${paths.archive}`)}
        ${note('The archive holds neither the best known solutions nor the times of receipt.')}`
    : html`<p>This scores each solution afresh, and prints the standings and the statistics of this report:</p>
        ${preformatted(`itc rank ${paths.archive} --statistics`)}
        ${note('Unpacked, the archive is also input for the ITC2011 ranking of HSEval.')}`;
  return html`<p><a class="button" href="${paths.archive}" download>Download the archive, ${formatBytes(bytes)}</a></p>
    <p>
      It holds the instances and the valid solutions in XHSTT.
      ${missingCases > 0 && 'Test cases that are not finished are left out.'}
    </p>
    ${check} ${facts([['SHA-256', html`<code>${sha256}</code>`]])}`;
}

function machine(runs: readonly RunRecord[]): Html {
  const { host, enforcement } = runs[0]!;
  const { calibration } = host;
  const benchmark =
    calibration &&
    `${calibration.cpuSeconds.toFixed(2)} s here, ${calibration.referenceSeconds.toFixed(2)} s on the reference machine`;
  return html`<h3>${host.name}: ${count(runs.length, 'run')}</h3>
    ${facts([
      ['Processor', host.cpuModel],
      ['System', host.system],
      ['Software', `itc-harness ${host.harness}, Node ${host.node}`],
      ['Benchmark', benchmark ?? 'not calibrated: the time limit applied as written'],
      ['Budget', `${list(distinct(runs.map((run) => String(Number(run.budgetSeconds.toFixed(2))))))} s of CPU time`],
      ['Sandbox', enforcement.sandbox],
      ['Limits held by', `CPU: ${enforcement.cpu}; memory: ${enforcement.memory}; tasks: ${enforcement.tasks}`],
      ['Core', enforcement.core],
    ])}`;
}

function machinesSection(runs: readonly RunRecord[]): Html {
  const groups = new Map<string, RunRecord[]>();
  for (const run of runs) {
    const key = JSON.stringify([run.host, run.enforcement]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(run);
  }
  const none = note('The harness did not run these solvers itself, so it knows neither machine nor budget.');
  return html`<h2>Machines</h2>
    ${runs.length > 0 ? [...groups.values()].map(machine) : none}`;
}

type Hashed = readonly [kind: string, name: string, hashes: readonly string[]];

function hashesSection({ instanceDetails, solvers }: Contest, runs: readonly RunRecord[]): Html {
  const rows: Hashed[] = [
    ...solvers.map((solver): Hashed => {
      const own = runs.filter((run) => run.solver === solver);
      return ['Submission', solver, own.map((run) => run.submissionHash)];
    }),
    ['Limits', 'All runs', runs.map((run) => run.limitsHash)],
    ...instanceDetails.map(({ id, hash }): Hashed => {
      const own = runs.filter((run) => run.instance === id);
      return ['Instance', id, [hash, ...own.map((run) => run.instanceHash)]];
    }),
  ];
  const columns: HtmlColumn<Hashed>[] = [
    { title: 'Name', kind: 'name', cell: ([kind, name]) => html`${name}<small>${kind}</small>` },
    { title: 'SHA-256', cell: ([, , hashes]) => distinct(hashes).map((hash) => html`<div><code>${hash}</code></div>`) },
  ];
  return html`<h2>Hashes</h2>
    ${table(
      'Hashes',
      columns,
      rows.filter(([, , hashes]) => hashes.length > 0),
    )}`;
}

export function verifyPage(contest: Contest, archive: ArchiveFile): Page {
  const runs = contest.entries.flatMap(({ run }) => run ?? []);
  const settings: Content =
    contest.settings.length > 0 &&
    html`<h2>Settings</h2>
      ${facts(contest.settings)}`;
  return {
    path: paths.verify,
    title: 'Check the results',
    body: [
      archiveSection(contest, archive),
      settings,
      contest.round === 2 && machinesSection(runs),
      hashesSection(contest, runs),
    ],
  };
}
