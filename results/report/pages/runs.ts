import { formatBytes } from '../../../support/sizes.js';
import type { Entry } from '../../contest.js';
import { NO_SEED } from '../../ranking/cases.js';
import type { RunRecord } from '../../record.js';
import {
  linkUp,
  note,
  notices,
  resultText,
  seedLabel,
  showingLinks,
  table,
  tag,
  type HtmlColumn,
} from '../elements.js';
import { html, type Content } from '../html.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';

const seconds = (amount: number): string => `${amount.toFixed(1)} s`;

function outcome(run: RunRecord): Content {
  return [run.outcome, run.outcome !== 'finished' && ` (${run.ending})`, run.starved && tag('starved')];
}

function runsTable({ options }: Site, { entries }: Showing): Content {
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
    options.logs === true &&
      measured && { title: 'Logs', cell: (entry) => entry.loadLogs && linkUp(paths.logs(entry), 'Logs') },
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

export function runsPage(site: Site, showing: Showing, constraints: Content): Page {
  const { best } = showing;
  return {
    path: paths.runs(showing),
    title: `${showing.solver} on ${showing.instance}`,
    lead: showingLinks(showing),
    body: [
      best &&
        site.contest.timetables &&
        html`<p>
          <a class="button" href="../${paths.timetable(showing)}"
            >Timetable of the best solution, ${resultText(best)}</a
          >
        </p>`,
      runsTable(site, showing),
      constraints,
    ],
  };
}
