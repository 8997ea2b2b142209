import { count } from '../../../support/phrases.js';
import { formatBytes } from '../../../support/sizes.js';
import type { Contest, Entry } from '../../contest.js';
import { hasLateSave } from '../../late-rule.js';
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
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Showing, Site } from '../site.js';

const seconds = (amount: number): string => `${amount.toFixed(1)} s`;

function outcome(run: RunRecord): Content {
  return [
    run.outcome,
    run.outcome !== 'finished' && ` (${run.ending})`,
    run.starved && tag('starved'),
    run.abandonedAttempts > 0 && tag(count(run.abandonedAttempts, 'abandoned attempt')),
  ];
}

function lastSave(run: RunRecord): Content {
  return [run.savedAtSeconds === null ? '-' : `${run.savedAtSeconds.toFixed(2)} s`, hasLateSave(run) && tag('late')];
}

function marksExplained({ rules }: Contest, runs: readonly RunRecord[]): Content {
  const rule =
    rules.lateSolutions === 'count' ? 'such a save counts' : 'the last save within the budget counts instead';
  return [
    runs.some(hasLateSave) && note(`A late save came after the budget. In this competition ${rule}.`),
    runs.some(({ abandonedAttempts }) => abandonedAttempts > 0) &&
      note('An attempt is abandoned when the host or the harness fails or is stopped. The run is then made again.'),
  ];
}

function runsTable({ contest, options }: Site, { entries }: Showing): Content {
  const runs = entries.flatMap(({ run }) => run ?? []);
  const measured = runs.length > 0;
  const ofRun = (title: string, cell: (run: RunRecord) => Content, kind?: 'number'): HtmlColumn<Entry> | false =>
    measured && { title, kind, cell: ({ run }) => run && cell(run) };
  const columns: (HtmlColumn<Entry> | false)[] = [
    { title: 'Seed', kind: 'name', cell: ({ seed }) => seedLabel(seed) },
    { title: 'Cost', kind: 'number', cell: (entry) => [resultText(entry), entry.excluded && tag('excluded')] },
    ofRun('Outcome', outcome),
    runs.some(({ late }) => late !== null) && ofRun('Last save', lastSave, 'number'),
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
    marksExplained(contest, runs),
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
