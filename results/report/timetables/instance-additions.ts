/** What XHSTT adds to the pages about one instance. */
import { count } from '../../../support/phrases.js';
import type { Instance } from '../../../xhstt/model.js';
import { scoreSolution } from '../../../xhstt/score/score.js';
import type { Entry, Timetables } from '../../contest.js';
import { facts } from '../elements.js';
import { html, scriptJson, type Content } from '../html.js';
import type { Page, PagePart } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Showing, ValidEntry } from '../site.js';
import { comparison } from './comparison.js';
import { constraintsTable } from './constraint-table.js';
import { instanceData } from './data.js';
import { timetablePage } from './timetable-page.js';

export interface TimetableParts {
  readonly forInstance: PagePart;
  readonly forRuns: (showing: Showing) => Content;
  readonly page: (showing: Showing, best: ValidEntry) => Page;
}

function aboutSection({ metadata, times, events, resources, constraints }: Instance): Content {
  const sizes = Object.entries({ time: times, event: events, resource: resources, constraint: constraints });
  return html`<h2>About this instance</h2>
    ${facts([
      ['Name', metadata.name],
      ['Contributor', metadata.contributor],
      ['Country', metadata.country],
      ['Date', metadata.date],
      ['Description', metadata.description.replace(/\s+/g, ' ')],
      ['Size', sizes.map(([noun, items]) => count(items.length, noun)).join(', ')],
    ])}`;
}

export function timetableParts(timetables: Timetables, id: string, showings: readonly Showing[]): TimetableParts {
  const instance = timetables.instance(id);
  const valid = showings.flatMap((showing): readonly Entry[] => showing.valid);
  const scores = new Map(valid.map((entry) => [entry, scoreSolution(timetables.solution(entry, instance))]));
  const costsOf = (entry: Entry): readonly number[] => scores.get(entry)!.byConstraint;
  const compared = comparison(instance, showings, costsOf);
  // A script, because a page opened from disk may not fetch JSON.
  const script = {
    path: paths.instanceScript(id),
    content: `window.instance = ${scriptJson(instanceData(instance)).markup};\n`,
  };
  return {
    forInstance: {
      body: [compared?.body, aboutSection(instance)],
      assets: compared?.assets,
      files: [...(valid.length > 0 ? [script] : []), ...(compared?.files ?? [])],
    },
    forRuns: (showing) =>
      showing.best &&
      html`<h2>Cost by constraint</h2>
        ${constraintsTable(showing, instance, costsOf)}`,
    page: (showing, best) => timetablePage(showing, best, timetables.solution(best, instance), showings),
  };
}
