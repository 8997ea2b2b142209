import { formatBytes } from '../../../support/sizes.js';
import type { Constraint } from '../../../xhstt/constraint-model.js';
import type { Instance } from '../../../xhstt/model.js';
import { scoreSolution } from '../../../xhstt/score/score.js';
import type { Entry } from '../../contest.js';
import { NO_SEED } from '../../ranking/cases.js';
import type { RunRecord } from '../../record.js';
import { linkUp, note, notices, resultText, seedLabel, table, tag, type HtmlColumn } from '../elements.js';
import { html, type Content } from '../html.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';

const seconds = (amount: number): string => `${amount.toFixed(1)} s`;

function outcome(run: RunRecord): Content {
  return [run.outcome, run.outcome !== 'finished' && ` (${run.ending})`, run.starved && tag('starved')];
}

function runsTable({ withLogs }: Site, { entries }: Showing): Content {
  const measured = entries.some(({ run }) => run);
  const ofRun = (title: string, cell: (run: RunRecord) => Content, kind?: 'number'): HtmlColumn<Entry> | false =>
    measured && { title, kind, cell: ({ run }) => run && cell(run) };
  const columns: (HtmlColumn<Entry> | false)[] = [
    { title: 'Seed', kind: 'name', cell: ({ seed }) => seedLabel(seed) },
    { title: 'Cost', kind: 'number', cell: (entry) => [resultText(entry), entry.excluded && tag('excluded')] },
    ofRun('Outcome', outcome),
    ofRun('CPU time', (run) => seconds(run.cpuSeconds), 'number'),
    ofRun('Budget', (run) => seconds(run.budgetSeconds), 'number'),
    ofRun('Wall time', (run) => seconds(run.wallSeconds), 'number'),
    ofRun('Peak memory', (run) => formatBytes(run.peakMemoryBytes), 'number'),
    withLogs && measured && { title: 'Logs', cell: (entry) => entry.loadLogs && linkUp(paths.logs(entry), 'Logs') },
  ];
  const reasons = entries.flatMap(({ seed, verdict }) =>
    verdict.solution === 'invalid' ? `Invalid${seed === NO_SEED ? '' : ` with seed ${seed}`}: ${verdict.reason}` : [],
  );
  return [
    table('Results', columns, entries),
    !measured && note('The harness did not run these itself, so it has no outcome, time or memory to show.'),
    notices(reasons),
  ];
}

function constraintsTable({ contest }: Site, { valid }: Showing, instance: Instance): Content {
  const scores = valid.map((entry) => scoreSolution(contest.timetables!.solution(entry, instance)).byConstraint);
  const rows = instance.constraints
    .map((constraint, at) => ({ constraint, costs: scores.map((costs) => costs[at]!) }))
    .map((row) => ({ ...row, total: row.costs.reduce((sum, cost) => sum + cost, 0) }))
    .filter(({ total }) => total > 0)
    .sort((a, b) => Number(b.constraint.required) - Number(a.constraint.required) || b.total - a.total);
  if (rows.length === 0) return note('No constraint is violated.');
  const name = ({ name, id, type, required }: Constraint): Content =>
    html`${name.trim() || id}<small>${type}, ${required ? html`<b>hard</b>` : 'soft'}</small>`;
  const columns: HtmlColumn<(typeof rows)[number]>[] = valid.map(({ seed }, at) => ({
    title: seed === NO_SEED ? 'Cost' : `Seed ${seed}`,
    kind: 'number',
    cell: ({ costs }) => costs[at] || html`<span class="faint">0</span>`,
  }));
  return [
    note(
      'Hard constraints add up to the infeasibility, soft ones to the objective. Those that cost nothing are left out.',
    ),
    table(
      'Cost by constraint',
      [{ title: 'Constraint', kind: 'name', cell: (row) => name(row.constraint) }, ...columns],
      rows,
    ),
  ];
}

/** Leads back to the solver and the instance. */
export function showingLinks({ solver, instance }: Showing): Content {
  return [linkUp(paths.solver(solver), solver), ' · ', linkUp(paths.instance(instance), instance)];
}

export function runsPage(site: Site, showing: Showing, instance: Instance): Page {
  const { best } = showing;
  return {
    path: paths.runs(showing),
    title: `${showing.solver} on ${showing.instance}`,
    lead: showingLinks(showing),
    body: [
      best &&
        html`<p>
          <a class="button" href="../${paths.timetable(showing)}"
            >Timetable of the best solution, ${resultText(best)}</a
          >
        </p>`,
      runsTable(site, showing),
      best &&
        html`<h2>Cost by constraint</h2>
          ${constraintsTable(site, showing, instance)}`,
    ],
  };
}
