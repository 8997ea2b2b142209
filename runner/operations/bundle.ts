import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { isSecretName } from '../../results/program-keys.js';
import { writeReportSite } from '../../results/report/write-site.js';
import { clausesOf, differences } from '../../results/terms/clauses.js';
import { termsOf } from '../../results/terms/terms.js';
import { describeError, InputError, quote, WorkError } from '../../support/errors.js';
import { isFolder, refuseToReplaceOther } from '../../support/files.js';
import { list } from '../../support/phrases.js';
import { DATABASE, layoutOf, SITE_FOLDER } from '../bundle/layout.js';
import { copyFiles, packFolder } from '../bundle/pack.js';
import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { requireDatabase, warnOfChanges } from '../session/contest-of.js';
import { publicationOf } from '../session/publishing.js';
import { warnOfBreaches } from '../session/seal-state.js';
import { TO_READ, withSession, type Session } from '../session/session.js';

export interface BundleOptions {
  /** The file to write, which ends in .tar.gz or .tgz. It unpacks to a folder of that name. */
  readonly out: string;
  /** Leaves out the solvers' files, which may be the teams' to publish. */
  readonly withoutSubmissions?: boolean | undefined;
}

export interface Bundle {
  readonly bytes: number;
  /** Otherwise it holds secrets that its site withholds. */
  readonly revealed: boolean;
}

const ENDING = /(?<=[^./\\])\.(tar\.gz|tgz)$/i;

function requireSameTerms(original: Session, copy: Session): void {
  const terms = termsOf(original.lineup, original.versions);
  const [changed] = differences(clausesOf(terms), clausesOf(termsOf(copy.lineup, copy.versions, terms)));
  if (!changed) return;
  const what = `The ${changed.kind}${changed.name && ` ${quote(changed.name)}`}`;
  throw new WorkError(`${what} is not the same in the bundle. See that no file changes meanwhile, and try again.`);
}

function warnOfSecrets({ competition: { solvers, settings }, caller }: Session): void {
  const programs = [...solvers, settings.problem?.validator];
  const names = programs.flatMap((one) => Object.keys(one?.env ?? {})).filter(isSecretName);
  if (names.length > 0)
    caller.warn(
      `The bundle holds the values of ${list([...new Set(names)])}, under "env". If they are secret, revoke them first.`,
    );
}

/** The site is made from the copy, so that it shows the very database that lies beside it. Returns whether it is revealed. */
async function fill(folder: string, session: Session, { withoutSubmissions = false }: BundleOptions): Promise<boolean> {
  const { competition, store, caller } = session;
  const layout = layoutOf(competition, !withoutSubmissions);
  if (layout.lacking.length > 0)
    caller.warn(
      `The bundle lacks the mounts ${list(layout.lacking)}. Whoever repeats a run needs them at those paths.`,
    );
  await copyFiles(layout, folder, caller.signal);
  await store.copyTo(join(folder, DATABASE));
  return withSession(readCompetition(folder, { solversOptional: true }), TO_READ, caller, async (copy) => {
    requireSameTerms(session, copy);
    const { view } = publicationOf(copy);
    await writeReportSite(view, join(folder, SITE_FOLDER), {}, { signal: caller.signal });
    return !view.withheld;
  });
}

async function bundle(session: Session, options: BundleOptions): Promise<Bundle> {
  const { inputs, caller } = session;
  const { out } = options;
  if (!options.withoutSubmissions && inputs.unreadable.length > 0)
    throw new InputError(`${inputs.unreadable.join('\n')}\nPut the submissions back, or add --without-submissions.`);
  warnOfChanges(session);
  warnOfBreaches(session, { newcomers: false });
  warnOfSecrets(session);
  let scratch: string | undefined;
  try {
    scratch = mkdtempSync(join(tmpdir(), 'itc-bundle-'));
    const folder = join(scratch, basename(out).replace(ENDING, ''));
    const revealed = await fill(folder, session, options);
    await packFolder(folder, out, caller.signal);
    if (!revealed)
      caller.warn(
        'The competition is not yet revealed, and the bundle holds all its secrets, although its site withholds them. ' +
          'Keep it private, or use "itc report --reveal" first.',
      );
    return { bytes: statSync(out).size, revealed };
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    const where = 'path' in error ? ` (${String(error.path)})` : '';
    throw new WorkError(
      `Cannot write the bundle ${out}: ${describeError(error)}${where}. Fix that; it is put together in TMPDIR.`,
    );
  } finally {
    if (scratch) rmSync(scratch, { recursive: true, force: true });
  }
}

export function bundleCompetition(source: CompetitionSource, options: BundleOptions & Control): Promise<Bundle> {
  const { out } = options;
  return operate(options, (caller) => {
    if (!ENDING.test(out) || isFolder(out))
      throw new InputError(
        `--out must name a file that ends in .tar.gz, and ${quote(out)} does not. Choose another path.`,
      );
    refuseToReplaceOther(out, 'a bundle', /^.\x8b/s);
    const competition = readCompetition(source, { solversOptional: true });
    requireDatabase(competition);
    return withSession(competition, { ...TO_READ, optional: ['submissions'] }, caller, (session) =>
      bundle(session, options),
    );
  });
}
