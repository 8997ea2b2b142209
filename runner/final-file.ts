/** Writes the finalists of a qualifying competition as the solvers of another competition file. */
import { existsSync, rmSync } from 'node:fs';
import { basename, dirname, extname, isAbsolute, relative, resolve } from 'node:path';
import { Document, isMap, isScalar, isSeq, visit, type Node, type YAMLMap } from 'yaml';
import { withStore } from '../results/store/store.js';
import { describeError, InputError, WorkError } from '../support/errors.js';
import { writeFileAtomically } from '../support/files.js';
import { NO_VALUE } from './competition/absent-values.js';
import { readCompetition, type Competition } from './competition/competition.js';
import { isInHome } from './competition/locate.js';
import { readInstancesOrStored } from './competition/read-instances.js';

type Plain = Record<string, unknown>;

/** By name, each with its settings as the qualifying file writes them. */
type Finalists = ReadonlyMap<string, Plain>;

const PATH_KEYS = ['dir', 'mounts', 'instances', 'reference', 'bestKnown'];
const TEXT_KEYS = ['name', 'invalid', 'contributed', 'partition', 'account', 'constraint'];
const SECTIONS_WITH_PATHS = ['problem', 'validator'];

/** The same settings, with their paths made relative to the folder of `file`. */
function moved(settings: Plain, from: Competition, file: string): Plain {
  function move(path: string): string {
    if (isAbsolute(path) || isInHome(from.folder, path)) return path;
    const way = relative(dirname(file), from.locate(path)).replaceAll('\\', '/') || '.';
    return way.startsWith('~/') ? `./${way}` : way;
  }
  const moveAll = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(moveAll) : value && move(value as string);
  return Object.fromEntries(
    Object.entries(settings).map(([key, value]) => {
      if (SECTIONS_WITH_PATHS.includes(key)) return [key, moved(value as Plain, from, file)];
      if (key === 'sets') {
        const sets = Object.entries(value as Record<string, Plain>);
        return [key, Object.fromEntries(sets.map(([name, set]) => [name, moved(set, from, file)]))];
      }
      return [key, PATH_KEYS.includes(key) ? moveAll(value) : value];
    }),
  );
}

/** Text that reads as no value, such as the name "null", gets back its quotes. */
function quoted<Tree extends Document | Node>(tree: Tree): Tree {
  visit(tree, {
    Pair(_, { key, value }) {
      const isText = isScalar(key) && TEXT_KEYS.includes(String(key.value));
      if (isText && isScalar(value) && NO_VALUE.test(String(value.value))) value.type = 'QUOTE_SINGLE';
    },
  });
  return tree;
}

function copyOf(qualifying: Competition, finalists: Finalists, file: string): Document {
  const stem = basename(file, extname(file));
  const settings = {
    ...moved(qualifying.written as Plain, qualifying, file),
    name: `${qualifying.settings.name}: final`,
    database: resolve(dirname(file), `${stem}.db`) === qualifying.database ? `${stem}-final.db` : `${stem}.db`,
    solvers: [...finalists.values()],
  };
  const document = quoted(new Document(settings, { schema: 'failsafe' }));
  document.delete('deadline');
  if (isMap(document.get('slurm'))) document.deleteIn(['slurm', 'folder']);
  return document;
}

/** A finalist's entry in the final stays as it is written there. One that names no program gains the qualifying one. */
function entryIn(final: Competition, name: string, qualified: Plain): YAMLMap {
  const { document, solvers } = final;
  const at = solvers.findIndex((solver) => solver.name === name);
  if (at < 0) return quoted(document.createNode(qualified));
  const written = document.getIn(['solvers', at]);
  const given = (final.written as { solvers: Plain[] }).solvers[at]!;
  const entry = isMap(written) ? written : quoted(document.createNode(given));
  if (!['builtin', 'dir', 'command'].some((key) => key in given)) {
    for (const [key, value] of Object.entries(qualified))
      if (!(key in given)) entry.set(key, document.createNode(value));
  }
  return entry;
}

async function mergedInto(final: Competition, qualifying: Competition, finalists: Finalists): Promise<Document> {
  const { file, document } = final;
  if (resolve(file) === resolve(qualifying.file) || final.database === qualifying.database) {
    throw new InputError(
      'The final needs a file and a "database" of its own. Choose another file, or change that setting.',
      { file },
    );
  }
  const ids = await withStore(final.database, 'read', ({ catalog }) =>
    readInstancesOrStored(final, catalog, () => undefined).instances.map(({ id }) => id),
  );
  const baselines = final.solvers.filter(({ name, ranked }) => ranked === false && !finalists.has(name));
  const entries = [...finalists.keys(), ...baselines.map(({ name }) => name)].map((name) => {
    const entry = entryIn(final, name, finalists.get(name) ?? {});
    const credits = [...qualifying.solvers, ...final.solvers].filter((solver) => solver.name === name);
    const contributed = [...new Set(credits.flatMap((solver) => solver.contributed))].filter((id) => ids.includes(id));
    if (contributed.length > 0) entry.set('contributed', document.createNode(contributed, { flow: true }));
    else entry.delete('contributed');
    return entry;
  });
  const list = document.get('solvers');
  if (isSeq(list) && list.items.length > 0) list.items = entries;
  else document.set('solvers', document.createNode(entries));
  return document;
}

/** The text is tried under another name in the same folder, so that a final that would not open replaces nothing. */
function checked(document: Document, file: string): string {
  const trial = `${file}.${process.pid}.trial`;
  try {
    // This fails too, where a finalist's entry refers to an anchor in an entry that is gone.
    const text = document.toString();
    writeFileAtomically(trial, text);
    readCompetition(trial);
    return text;
  } catch (error) {
    if (error instanceof WorkError) throw error;
    const causes = describeError(error)
      .split(trial)
      .join('')
      .replace(/^(:\d+)*: /gm, '');
    const next = 'Give each finalist an entry of its own there, with its program, and try again.';
    throw new InputError(`With these finalists the file would not be valid, so it is as it was.\n${causes}\n${next}`, {
      file,
    });
  } finally {
    rmSync(trial, { force: true });
  }
}

/**
 * An existing file keeps its settings, its baselines and its finalists' entries. A new one starts as a copy of the
 * qualifying round, with its own database. Returns the names of the solvers that the file has lost.
 */
export async function writeFinal(qualifying: Competition, names: readonly string[], path: string): Promise<string[]> {
  const final = existsSync(path) ? readCompetition(path, { solversOptional: true }) : undefined;
  const file = final?.file ?? path;
  const written = (qualifying.written as { solvers: Plain[] }).solvers;
  const entryOf = (name: string): Plain => written[qualifying.solvers.findIndex((solver) => solver.name === name)]!;
  const finalists = new Map(names.map((name) => [name, moved(entryOf(name), qualifying, file)]));
  const document = final ? await mergedInto(final, qualifying, finalists) : copyOf(qualifying, finalists, file);
  writeFileAtomically(file, checked(document, file));
  return final?.solvers.flatMap(({ name, ranked }) => (finalists.has(name) || ranked === false ? [] : name)) ?? [];
}
