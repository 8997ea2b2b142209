import { html, type Content, type Html } from './html.js';
import { paths } from './paths.js';
import type { Site } from './site.js';

export interface Page {
  readonly path: string;
  readonly title: string;
  /** The line under the title. */
  readonly lead?: Content;
  readonly body: Content;
}

/** A second guard behind escaping, and a promise that the page fetches nothing from elsewhere. */
const POLICY = "default-src 'none'; style-src 'self' file:; script-src 'self' file:; img-src data:";

function navigation(site: Site, current: string): Html[] {
  const items = [
    [paths.front, 'Standings'],
    ...(site.statistics ? [[paths.statistics, 'Statistics']] : []),
    ...(site.contest.timetables ? [[paths.verify, 'Check the results']] : []),
  ];
  const root = rootFrom(current);
  return items.map(
    ([path, label]) =>
      html`<a href="${root}${path}" aria-current="${path === current ? 'page' : 'false'}">${label}</a>`,
  );
}

function rootFrom(path: string): string {
  return path.includes('/') ? '../' : '';
}

export function renderPage(site: Site, { path, title, lead, body }: Page): string {
  const { missingCases } = site.contest;
  const name = site.options.title ?? site.contest.name;
  const root = rootFrom(path);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <title>${path === paths.front ? name : `${title} · ${name}`}</title>
        <link rel="icon" href="data:," />
        ${paths.stylesheets.map((stylesheet) => html`<link rel="stylesheet" href="${root}${stylesheet}" />`)}
      </head>
      <body>
        <a class="skip" href="#content">Skip to the content</a>
        <header>
          <span class="brand">${name} ${missingCases > 0 && html`<span class="tag">provisional</span>`}</span>
          <nav aria-label="Report">${navigation(site, path)}</nav>
        </header>
        <main id="content">
          <h1>${title}</h1>
          ${lead && html`<p class="lead">${lead}</p>`} ${body}
        </main>
        <footer>
          Made with itc-harness. A cost is written infeasibility/objective: lower is better, and infeasibility counts
          first.
        </footer>
      </body>
    </html> `.markup;
}
