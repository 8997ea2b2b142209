import { count, list } from '../../../support/phrases.js';
import { formatBytes } from '../../../support/sizes.js';
import { clockWordOf } from '../../clock.js';
import type { Contest } from '../../contest.js';
import { RESULTS_FILE } from '../../published/format.js';
import { hasDatedCostFunctions } from '../../published/hseval.js';
import { ruleOf } from '../../ranking/rule-of.js';
import type { RunRecord } from '../../record.js';
import { roundOf } from '../../rounds/round-of.js';
import { heeds } from '../../rounds/round.js';
import type { OpenedSeal } from '../../seal-format.js';
import { facts, note, table, type HtmlColumn } from '../elements.js';
import { html, preformatted, type Content, type Html } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';

export interface ArchiveFile {
  readonly bytes: number;
  readonly sha256: string;
}

const distinct = (values: readonly string[]): string[] => [...new Set(values)];

function commandSection({ provenance }: Contest, hasSolutions: boolean): Html {
  const flags = [provenance?.seals.length && ' --seal seal.json', provenance?.validator && ' --validator FOLDER'];
  const what = hasSolutions
    ? 'judges every solution again, and compares each cost, the standings and these pages with what is published'
    : 'ranks the published costs again. The site holds no solutions, so the costs themselves cannot be checked';
  return html`<p>Download the whole site, and install itc-harness. This command ${what}.</p>
    ${preformatted(`itc verify SITE${flags.filter(Boolean).join('')}`)}
    ${note('It cannot prove that a run was really made, by that program and within its limits.')}
    <p><a href="${RESULTS_FILE}">All results, as JSON</a></p>`;
}

function sealSection(seals: readonly OpenedSeal[]): Content {
  return seals.map(
    ({ sealedAt, commitments }) =>
      html`<h2>Seal dated ${sealedAt.slice(0, 16).replace('T', ' ')} UTC</h2>
        ${facts(Object.entries(commitments).map(([part, hash]) => [part, html`<code>${hash}</code>`]))}`,
  );
}

function hsEvalNote({ instances, timetables, rules }: Contest): Html {
  if (instances.some((id) => hasDatedCostFunctions(timetables!.instance(id))))
    return note(
      "Today's HSEval refuses this archive: its instances use the cost function names of 2012. They are kept, since renaming them changes costs.",
    );
  return note(
    `Unpacked, the archive is also input for HSEval${rules.ranking === 'by-case' ? ' and its ITC2011 ranking' : ''}.`,
  );
}

function archiveSection(contest: Contest, { bytes, sha256 }: ArchiveFile): Html {
  const { missingCases, rules } = contest;
  const ranking = rules.ranking === 'pooled' ? ' --ranking pooled' : '';
  // An archive states neither prizes, nor sets with their points, nor best known costs.
  const isRankable = ruleOf(contest).measure === 'ranks';
  return html`<h2>The archive</h2>
    <p><a class="button" href="${paths.archive}" download>Download the archive, ${formatBytes(bytes)}</a></p>
    <p>
      It holds the instances and the valid solutions in XHSTT.
      ${missingCases > 0 && 'Test cases that are not finished are left out.'} This scores each solution afresh:
    </p>
    ${preformatted(isRankable ? `itc rank ${paths.archive}${ranking} --statistics` : `itc evaluate ${paths.archive}`)}
    ${hsEvalNote(contest)} ${facts([['SHA-256', html`<code>${sha256}</code>`]])}`;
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
      [
        'Budget',
        `${list(distinct(runs.map((run) => String(Number(run.budgetSeconds.toFixed(2))))))} s of ${clockWordOf(runs)} time`,
      ],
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

function hashesSection({ instanceDetails, solvers, unranked }: Contest, runs: readonly RunRecord[]): Html {
  const rows: Hashed[] = [
    ...[...solvers, ...unranked.map(({ solver }) => solver)].map((solver): Hashed => {
      const own = runs.filter((run) => run.solver === solver);
      return ['Submission', solver, own.map((run) => run.submissionHash)];
    }),
    ['Limits', 'All runs', runs.map((run) => run.limitsHash)],
    ['Validator', 'All runs', runs.flatMap((run) => run.validatorHash ?? [])],
    ...instanceDetails.map(({ id, hash }): Hashed => {
      const own = runs.filter((run) => run.instance === id);
      return ['Instance', id, [hash, ...own.map((run) => run.instanceHash)].filter(Boolean)];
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

export function verifyPage(contest: Contest, archive: ArchiveFile | undefined): Page {
  const runs = contest.entries.flatMap(({ run }) => run ?? []);
  const settings: Content =
    contest.settings.length > 0 &&
    html`<h2>Settings</h2>
      ${facts(contest.settings)}`;
  return {
    path: paths.verify,
    title: 'Check the results',
    body: [
      commandSection(contest, Boolean(archive ?? contest.provenance)),
      sealSection(contest.provenance?.seals ?? []),
      archive && archiveSection(contest, archive),
      settings,
      heeds(roundOf(contest), 'programs') && machinesSection(runs),
      hashesSection(contest, runs),
    ],
  };
}
