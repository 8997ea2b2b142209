/** What `itc check` is asked to try: one folder or archive, or a competition's solvers. */
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { sampleFiles } from '../../instances/samples.js';
import { withStore } from '../../results/store/store.js';
import { openArchive } from '../../support/archives/open.js';
import { didYouMean, InputError, quote } from '../../support/errors.js';
import { isFolder } from '../../support/files.js';
import { unreadPacking } from '../../support/input/packing.js';
import { fileChunks } from '../../support/input/source.js';
import { readArrival } from '../competition/arrival.js';
import { readArrivals } from '../competition/arrivals.js';
import {
  COMPETITION_FILE,
  readCompetition,
  requireServed,
  type Competition,
  type CompetitionSource,
} from '../competition/competition.js';
import { instanceFilesOf, problemReading } from '../competition/find-instances.js';
import { readCompetitionToRun, readInputs } from '../competition/inputs.js';
import { locateFrom } from '../competition/locate.js';
import { readValidator } from '../competition/read-validator.js';
import { problemOf } from '../problem/choose.js';
import { contentOf, type InstanceContent } from '../problem/problem.js';
import { isArchiveName } from '../problem/validator/instance-files.js';
import { solverFilesAmong } from '../submissions/contents.js';
import { listFiles } from '../submissions/file-facts.js';
import { SOLVER_FILE } from '../submissions/solver-file-place.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';

const MOST_INSTANCES = 3;

export interface CheckRequest {
  readonly path: CompetitionSource;
  /** How to start a solver that has no solver.yaml. */
  readonly command: readonly string[];
  /** Of a competition's solvers, only this one. */
  readonly solver?: string | undefined;
  /** For one's own solver: the competition whose rules apply. */
  readonly competition?: CompetitionSource | undefined;
  /** Paths that one's own solver may read. */
  readonly mount?: readonly string[] | undefined;
  /** Files or folders; by default the competition's three smallest instances, or the samples. */
  readonly instances?: readonly string[] | undefined;
}

type OwnRequest = CheckRequest & { readonly path: string };

export interface CheckTarget {
  readonly solvers: ReadonlyMap<string, Arrival | Obstacle>;
  readonly instances: readonly InstanceContent[];
  readonly competition: Competition | undefined;
  readonly validator: Arrival | undefined;
  /** The solvers are the competition's own. */
  readonly entered: boolean;
}

function smallest(instances: readonly InstanceContent[]): InstanceContent[] {
  return instances.toSorted((a, b) => a.content.length - b.content.length).slice(0, MOST_INSTANCES);
}

/** As the competition would read them. A participant has no database, and may have no SQLite. */
async function instancesAt(paths: readonly string[], competition: Competition | undefined): Promise<InstanceContent[]> {
  let problem = competition?.problem ?? problemOf(undefined);
  const files = paths.flatMap((path) => problem.filesAt(path));
  if (competition?.settings.problem && files.some(isArchiveName) && existsSync(competition.database))
    problem = await withStore(competition.database, 'read', ({ catalog }) =>
      problemReading(competition, files, catalog),
    );
  const found = files.flatMap((file) => problem.readInstances(file));
  if (found.length === 0) throw new InputError('These files hold no instance. Check the paths.');
  return found;
}

async function readOwn({ path: given, command, mount }: OwnRequest): Promise<[string, Arrival | Obstacle]> {
  const path = basename(given) === SOLVER_FILE ? dirname(given) : given;
  const trusted = isFolder(path);
  const name = basename(resolve(path)).replace(/\.(zip|tgz|tar|tar\.gz)$/i, '');
  const declared = {
    ...{ name, dir: trusted ? '.' : basename(path), mounts: mount?.map((written) => resolve(written)) },
    command: command.length > 0 ? [...command] : undefined,
  };
  const source = {
    locate: (written: string) => locateFrom(trusted ? path : dirname(path), written),
    fault: (_: unknown, problem: string) => new InputError(problem, { file: path }),
    trusted,
    howToGrant: 'add --mount for each path; in a competition that is up to the organizers',
  };
  try {
    return [name, await readArrival(declared, source)];
  } catch (error) {
    // A mistake in one's own solver.yaml is a mistake in the input.
    if (error instanceof Obstacle && trusted) throw new InputError(error.message);
    if (error instanceof Obstacle) return [name, error];
    throw error;
  }
}

/** A participant's copy of the file may name instances that only the organizers have. */
async function publishedInstances(competition: Competition): Promise<InstanceContent[]> {
  try {
    return smallest(await instancesAt(instanceFilesOf(competition), competition));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}\nTo try other instances than the competition's, add --instances.`);
  }
}

async function ownSolver(request: OwnRequest): Promise<CheckTarget> {
  if (request.solver !== undefined)
    throw new InputError('--solver chooses among the solvers of a competition file. Leave it out.');
  const competition =
    request.competition === undefined ? undefined : readCompetition(request.competition, { solversOptional: true });
  if (competition) requireServed(competition, 'run');
  return {
    solvers: new Map([await readOwn(request)]),
    instances:
      competition && !request.instances
        ? await publishedInstances(competition)
        : await instancesAt(request.instances ?? sampleFiles(), competition),
    competition,
    validator: competition && (await readValidator(competition)),
    entered: false,
  };
}

async function enteredSolvers({ path, solver: only, instances, ...request }: CheckRequest): Promise<CheckTarget> {
  if (request.competition !== undefined || request.mount)
    throw new InputError(
      "--competition and --mount go with a solver's folder or archive, and this is a competition.",
      typeof path === 'string' ? { file: path } : undefined,
    );
  const competition = await readCompetitionToRun(path);
  requireServed(competition, 'run');
  const names = competition.solvers.map(({ name }) => name);
  if (only !== undefined && !names.includes(only))
    throw new InputError(`There is no solver ${quote(only)}.${didYouMean(only, names)}`, { file: competition.file });
  return withStore(competition.database, 'read', async ({ catalog }) => {
    const inputs = instances ? undefined : await readInputs(competition, catalog, { only });
    const { submissions, obstacles } = inputs?.arrivals ?? (await readArrivals(competition, catalog, only));
    const found = [...submissions.map((arrival) => [arrival.name, arrival] as const), ...obstacles];
    return {
      solvers: new Map<string, Arrival | Obstacle>(found.sort(([a], [b]) => names.indexOf(a) - names.indexOf(b))),
      instances: inputs ? smallest(inputs.lineup.instances.map(contentOf)) : await instancesAt(instances!, competition),
      competition,
      validator: await readValidator(competition, catalog),
      entered: true,
    };
  });
}

async function isPacked(file: string): Promise<boolean> {
  if (/\.(zip|tgz|gz|bz2|xz|zst|rar|7z)$/i.test(file) || (await openArchive(file))) return true;
  const [head = new Uint8Array()] = fileChunks(file);
  return unreadPacking(head) !== undefined;
}

export async function findTarget({ path, ...rest }: CheckRequest): Promise<CheckTarget> {
  if (typeof path !== 'string') return enteredSolvers({ ...rest, path });
  const request = { ...rest, path };
  const { command } = request;
  if (!existsSync(path)) throw new InputError('There is no such folder or file. Check the path.', { file: path });
  if (isFolder(path)) {
    if (command.length > 0 || existsSync(join(path, SOLVER_FILE))) return ownSolver(request);
    if (existsSync(join(path, COMPETITION_FILE))) return enteredSolvers(request);
    if (solverFilesAmong(await listFiles(path).catch(() => [])).length > 0) return ownSolver(request);
    throw new InputError(
      `There is no ${SOLVER_FILE} or ${COMPETITION_FILE} here. Give the command after "--", as in: itc check my-solver -- python3 solver.py`,
      { file: path },
    );
  }
  if (basename(path) === SOLVER_FILE || (await isPacked(path))) return ownSolver(request);
  if (command.length > 0) throw new InputError("With a command, give the solver's folder or archive.", { file: path });
  return enteredSolvers(request);
}
