/** Writes the finalists of a qualifying competition as the solvers of another competition file. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, relative, resolve } from 'node:path';
import { Document, isMap, type YAMLMap } from 'yaml';
import { InputError } from '../../support/errors.js';
import { writeFileAtomically } from '../../support/files.js';
import { readCompetition, type Competition } from '../competition/competition.js';
import { withResults } from '../competition/contest.js';

type Plain = Record<string, unknown>;

const PATH_KEYS = ['dir', 'mounts', 'instances', 'reference'];

/** The same settings, with their paths made relative to the folder of `file`. */
function moved(settings: Plain, from: Competition, file: string): Plain {
  const move = (path: string): string =>
    isAbsolute(path) ? path : relative(dirname(file), from.locate(path)).replaceAll('\\', '/') || '.';
  const moveAll = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(moveAll) : value && move(value as string);
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => [key, PATH_KEYS.includes(key) ? moveAll(value) : value]),
  );
}

/** A finalist stays a contributor of those instances that the final has, and of any that the final already credits it with. */
async function intoExisting(
  file: string,
  finalists: readonly Plain[],
  names: readonly string[],
  qualifying: Competition,
): Promise<Document> {
  const final = readCompetition(file);
  if (resolve(final.file) === resolve(qualifying.file) || final.database === qualifying.database) {
    throw new InputError(
      'The final needs a file and a "database" of its own. Choose another file, or change that setting.',
      { file },
    );
  }
  const ids = await withResults(file, ({ lineup }) => lineup.instances.map(({ id }) => id));
  const solvers = finalists.map((finalist, at) => {
    const entries = [qualifying, final].flatMap(({ solvers: all }) => all.filter(({ name }) => name === names[at]));
    const contributed = [...new Set(entries.flatMap((entry) => entry.contributed))].filter((id) => ids.includes(id));
    return { ...finalist, contributed: contributed.length > 0 ? contributed : undefined };
  });
  (final.document.contents as YAMLMap).set('solvers', final.document.createNode(solvers));
  return final.document;
}

/** An existing file keeps all but its solvers. A new one starts as a copy of the qualifying round, with its own database. */
export async function writeFinal(qualifying: Competition, names: readonly string[], file: string): Promise<void> {
  const written = qualifying.document.toJS() as Plain & { solvers: Plain[] };
  const finalists = names.map((name) =>
    moved(written.solvers[qualifying.solvers.findIndex((solver) => solver.name === name)]!, qualifying, file),
  );
  const stem = basename(file, extname(file));
  const database = resolve(dirname(file), `${stem}.db`) === qualifying.database ? `${stem}-final.db` : `${stem}.db`;
  const fresh = {
    ...moved(written, qualifying, file),
    name: `${qualifying.settings.name}: final`,
    database,
    solvers: finalists,
  };
  const document = existsSync(file)
    ? await intoExisting(file, finalists, names, qualifying)
    : new Document(fresh, { schema: 'failsafe' });
  if (!existsSync(file) && isMap(document.get('slurm'))) document.deleteIn(['slurm', 'folder']);
  writeFileAtomically(file, document.toString());
}
