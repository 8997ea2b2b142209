import type { Entry } from '../../contest.js';
import { linkUp, note } from '../elements.js';
import { html, preformatted, type Html } from '../html.js';
import type { Page } from '../page-frame.js';
import { paths } from '../paths.js';

function stream(title: string, text: string): Html {
  return html`<h2>${title}</h2>
    ${text === '' ? note('Nothing was written.') : preformatted(text)}`;
}

export function logsPage(entry: Entry, logs: { readonly stdout: string; readonly stderr: string }): Page {
  return {
    path: paths.logs(entry),
    title: `Logs of seed ${entry.seed}`,
    lead: linkUp(paths.runs(entry), `${entry.solver} on ${entry.instance}`),
    body: [stream('Standard output', logs.stdout), stream('Standard error', logs.stderr)],
  };
}
