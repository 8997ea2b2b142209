/** How a program was built and started. */
import type { ProgramVersion } from '../../contest.js';
import { contentFile } from '../../published/format.js';
import { facts, link, note, table, type HtmlColumn } from '../elements.js';
import { html, type Content } from '../html.js';
import type { Site } from '../site.js';

type Key = [name: string, value: string];

const USUAL_ARGUMENTS = JSON.stringify(['{input}', '{output}', '{seconds}', '{seed}']);
const FIRST_KEYS = ['builtin', 'build', 'command', 'arguments'];

function keysTable({ solver, keys, organizersKeys }: ProgramVersion): Content {
  if (Object.keys(keys).length === 0) return note('How it was built and started is not on record.');
  const place = ([name]: Key): number => (FIRST_KEYS.includes(name) ? FIRST_KEYS.indexOf(name) : FIRST_KEYS.length);
  const rows = Object.entries({ arguments: USUAL_ARGUMENTS, ...keys })
    .filter(([name, value]) => value !== '[]' || name === 'arguments' || organizersKeys.includes(name))
    .sort((a, b) => place(a) - place(b) || (a[0] < b[0] ? -1 : 1));
  function giver([name]: Key): string {
    if (organizersKeys.includes(name)) return 'the organizer';
    return name in keys && !('builtin' in keys) ? 'its solver.yaml' : 'itc-harness';
  }
  const columns: (HtmlColumn<Key> | false)[] = [
    { title: 'Key', kind: 'name', cell: ([name]) => name },
    { title: 'Value', cell: ([, value]) => html`<code>${value}</code>` },
    solver !== null && { title: 'Given by', cell: giver },
  ];
  return table('Keys', columns, rows);
}

/** `root` leads from the page to the top of the site. */
export function programFacts(hash: string, program: ProgramVersion | undefined, root: string): Content {
  return [
    facts([
      ['SHA-256', html`<code>${hash}</code>`],
      ['A hash of', program?.facts && link(root + contentFile(hash), "These keys, and its files' names and hashes")],
    ]),
    program && keysTable(program),
  ];
}

export function submissionSection({ contest, used }: Site, solver: string): Content {
  const hashes = [...(used.submission.get(solver)?.keys() ?? [])];
  const programOf = (hash: string): ProgramVersion | undefined =>
    contest.provenance?.programs.find((one) => one.solver === solver && one.hash === hash);
  return (
    hashes.length > 0 &&
    html`<h2>Submission</h2>
      ${hashes.map((hash) => programFacts(hash, programOf(hash), '../'))}
      ${note(html`This is the program that was run. <code>itc check</code> prints the hash of your own copy, which is the same unless the organizer gave a key.`)}`
  );
}
