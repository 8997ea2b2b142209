import type { Solution } from '../../../xhstt/model.js';
import { NO_SEED } from '../../ranking/cases.js';
import { TIMETABLE_ASSETS } from '../assets.js';
import { linkUp, resultText, showingLinks, tag } from '../elements.js';
import { html, scriptJson, type Content } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';
import type { Showing, ValidEntry } from '../site.js';
import { solutionData } from './data.js';

/** Links to the same view of the other solvers' timetables. */
function rivalLinks(showing: Showing, showings: readonly Showing[]): Content {
  const links = showings.flatMap((one) =>
    one.best
      ? html`<a href="../${paths.timetable(one)}" aria-current="${String(one === showing)}"
          >${one.solver} <span class="faint">${resultText(one.best)}</span></a
        >`
      : [],
  );
  return (
    links.length > 1 &&
    html`<div id="others">
      <h3>The same view of the other timetables</h3>
      <p class="rivals">${links}</p>
    </div>`
  );
}

export function timetablePage(
  showing: Showing,
  best: ValidEntry,
  solution: Solution,
  showings: readonly Showing[],
): Page {
  const which = `cost ${resultText(best)}${best.seed === NO_SEED ? '' : `, seed ${best.seed}`}`;
  return {
    path: paths.timetable(showing),
    title: `Timetable of ${showing.solver} for ${showing.instance}`,
    lead: [showingLinks(showing), ' · ', linkUp(paths.runs(showing), which), best.excluded && tag('excluded')],
    assets: [paths.instanceScript(showing.instance), ...TIMETABLE_ASSETS],
    body: html`<noscript><p class="notice">Timetables need JavaScript. The rest of the report does not.</p></noscript>
      <div id="timetable" hidden>
        <div class="controls">
          <div role="search">
            <input
              id="search"
              type="search"
              autocomplete="off"
              aria-label="Search"
              placeholder="Find a class, teacher or room"
            />
            <div class="results">
              <ul id="matches"></ul>
              <p id="found" class="note" role="status"></p>
            </div>
          </div>
          <div id="types">Whole school</div>
        </div>
        <div class="heading">
          <h2 id="owner" tabindex="-1" aria-live="polite"></h2>
          <label class="for-grid"><input type="checkbox" id="fit" /> Fit the window, without names</label>
          <div id="printing">
            <button type="button" id="print" class="for-week">Print this week</button>
            <button type="button" id="print-all"></button>
          </div>
          <div id="steps">
            <a id="previous">Previous</a><span id="position" class="faint"></span><a id="next">Next</a>
          </div>
        </div>
        <div id="view"></div>
        <p class="note">
          <span class="mark hard">■</span> marks a violation of a hard constraint, and
          <span class="mark soft">▲</span> of a soft one.
          <span class="for-week">The numbers are those of the list below.</span>
          <span class="for-grid">Each name leads to its week.</span>
        </p>
        <div id="details"></div>
      </div>
      <details id="all" hidden><summary></summary></details>
      ${rivalLinks(showing, showings)}
      <script type="application/json" id="solution">
        ${scriptJson(solutionData(solution))}
      </script>`,
  };
}
