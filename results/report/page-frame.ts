import type { Contest } from '../contest.js';
import { PAGE_ASSETS } from './assets.js';
import { html, type Content, type Html } from './html.js';
import { paths, type SiteFile } from './paths.js';

export interface PagePart {
  readonly body: Content;
  /** Style sheets and scripts besides those of every page. */
  readonly assets?: readonly string[] | undefined;
  /** What it links to and is no page, such as the files of its charts. */
  readonly files?: readonly SiteFile[] | undefined;
}

export interface Page extends PagePart {
  readonly path: string;
  readonly title: string;
  /** The line under the title. */
  readonly lead?: Content;
}

/** What all pages of a site have at the top, and at the foot. */
export interface Header {
  readonly name: string;
  readonly provisional: boolean;
  readonly maximize: boolean;
  /** The title of the site one folder up, where this is one of its rounds. */
  readonly partOf?: string | undefined;
  readonly navigation: readonly (readonly [path: string, label: string])[];
}

/** A second guard behind escaping, and a promise that the page fetches nothing from elsewhere. */
const POLICY = "default-src 'none'; style-src 'self' file:; script-src 'self' file:; img-src data:";

function headerOf({ name, provisional, partOf, navigation }: Header, current: string, root: string): Html {
  // A page such as instances/a.html is under instances.html.
  const state = (path: string): string =>
    path === current ? 'page' : String(path === `${current.split('/')[0]}.html`);
  const links = navigation.map(
    ([path, label]) => html`<a href="${root}${path}" aria-current="${state(path)}">${label}</a>`,
  );
  const up = partOf !== undefined && html`<a class="up" href="${root}../${paths.front}">${partOf}: all rounds</a>`;
  return html`<header>
    <span class="brand">${up}${name} ${provisional && html`<span class="tag">provisional</span>`}</span>
    <nav aria-label="Report">${links}</nav>
  </header>`;
}

export function headerFor(name: string, contests: readonly Contest[]): Omit<Header, 'navigation'> {
  return {
    name,
    provisional: contests.some(({ missingCases, withheld }) => missingCases > 0 || withheld?.overall === null),
    maximize: contests.every(({ rules }) => rules.maximize),
  };
}

export function renderPage(header: Header, { path, title, lead, body, assets = [] }: Page): string {
  const root = path.includes('/') ? '../' : '';
  const order = header.maximize
    ? 'less infeasibility is better, and then a greater objective'
    : 'lower is better, and infeasibility counts first';
  const included = [...PAGE_ASSETS, ...assets].map((asset) =>
    asset.endsWith('.css')
      ? html`<link rel="stylesheet" href="${root}${asset}" />`
      : html`<script defer src="${root}${asset}" ${header.maximize && 'data-maximize'}></script>`,
  );
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <title>${path === paths.front ? header.name : `${title} · ${header.name}`}</title>
        <link rel="icon" href="data:," />
        ${included}
      </head>
      <body>
        <a class="skip" href="#content">Skip to the content</a>
        ${headerOf(header, path, root)}
        <main id="content">
          <h1>${title}</h1>
          ${lead && html`<p class="lead">${lead}</p>`} ${body}
        </main>
        <footer>Made with itc-harness. A cost is written infeasibility/objective: ${order}.</footer>
      </body>
    </html> `.markup;
}
