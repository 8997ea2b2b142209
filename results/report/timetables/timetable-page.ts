import type { Instance, Solution } from '../../../xhstt/model.js';
import { NO_SEED } from '../../ranking/cases.js';
import { linkUp, resultText, showingLinks, tag } from '../elements.js';
import { html, scriptJson } from '../html.js';
import type { Page } from '../layout.js';
import { paths } from '../paths.js';
import type { Showing, ValidEntry } from '../site.js';
import { schoolData, solutionData } from './data.js';

/** A script, because a page opened from disk may not fetch JSON. */
export function instanceScript(instance: Instance): string {
  return `window.school = ${scriptJson(schoolData(instance)).markup};\n`;
}

export function timetablePage(showing: Showing, best: ValidEntry, solution: Solution): Page {
  const which = `cost ${resultText(best)}${best.seed === NO_SEED ? '' : `, seed ${best.seed}`}`;
  return {
    path: paths.timetable(showing),
    title: `Timetable of ${showing.solver} for ${showing.instance}`,
    lead: [showingLinks(showing), ' · ', linkUp(paths.runs(showing), which), best.excluded && tag('excluded')],
    body: html`<noscript><p class="notice">Timetables need JavaScript. The rest of the report does not.</p></noscript>
      <div id="timetable" hidden>
        <p class="picker">
          <label for="resource">Show the week of</label
          ><select id="resource"></select>
        </p>
        <h2 id="owner" aria-live="polite"></h2>
        <div class="scroller" role="region" aria-labelledby="owner" tabindex="0"><table class="week"></table></div>
        <p class="note">
          <span class="mark hard">■ 1</span> marks a violation of a hard constraint, and
          <span class="mark soft">▲ 2</span> of a soft one, numbered as below.
        </p>
        <div id="details"></div>
      </div>
      <details id="all" hidden><summary></summary></details>
      <script type="application/json" id="solution">
        ${scriptJson(solutionData(solution))}
      </script>
      <script src="../${paths.instanceScript(showing.instance)}"></script>
      <script src="../${paths.script}"></script>`,
  };
}
