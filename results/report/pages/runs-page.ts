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
  seedsNote,
  showingLinks,
  table,
  tag,
  timeText,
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

/** The path of an entry's output, where the site holds it. */
export type OutputPath = (entry: Entry) => string | undefined;

export function outputColumn(entries: readonly Entry[], outputPath: OutputPath): HtmlColumn<Entry> | false {
  function cell(entry: Entry): Content {
    const path = outputPath(entry);
    return path ? linkUp(path, entry.verdict.solution === 'valid' ? 'Solution' : 'Invalid output') : '-';
  }
  return entries.some(outputPath) && { title: 'File', cell };
}

function originNote(site: Site, measured: boolean): Content {
  if (site.contest.withheld)
    return [note('Only the costs are shown until the competition is revealed.'), seedsNote(site)];
  return !measured && note('The harness did not run these itself, so it has no outcome, time or memory to show.');
}

function runsTable(site: Site, { entries, absence }: Showing, outputPath: OutputPath): Content {
  if (absence) return note(`No solution counts here: ${absence}.`);
  const { contest, options } = site;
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
    entries.some(({ receipt }) => receipt) && {
      title: 'Received',
      cell: ({ receipt }) => receipt && timeText(receipt.receivedAt),
    },
    outputColumn(entries, outputPath),
    options.logs === true &&
      measured && { title: 'Logs', cell: (entry) => entry.loadLogs && linkUp(paths.logs(entry), 'Logs') },
  ];
  const reasons = entries.flatMap(({ seed, verdict }) =>
    verdict.solution === 'invalid' ? `Invalid${seed === NO_SEED ? '' : ` with seed ${seed}`}: ${verdict.reason}` : [],
  );
  return [
    table('Results', columns, entries),
    originNote(site, measured),
    marksExplained(contest, runs),
    !contest.withheld && notices(reasons),
  ];
}

export function runsPage(site: Site, showing: Showing, outputPath: OutputPath, constraints: Content): Page {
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
      runsTable(site, showing, outputPath),
      constraints,
    ],
  };
}
