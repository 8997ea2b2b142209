/** Makes the submissions of some runs ready. One that cannot be unpacked, built or started holds up only itself. */
import { existsSync } from 'node:fs';
import type { RunKey } from '../../results/record.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import { sourceOf } from '../competition/arrivals.js';
import { buildsFolder } from '../competition/folders.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';
import type { Session } from '../session/session.js';
import { sandboxForBuilds } from '../submissions/build-place.js';
import { buildLog, needsPreparing, prepare, type BuildPlace } from '../submissions/prepare.js';
import { Obstacle, plainSubmission, type Arrival, type Submission } from '../submissions/submission.js';
import { refuseFolderOnStdin } from './folder-on-stdin.js';
import type { RunSetup } from './run-setup.js';

interface AdmitOptions {
  /** Undefined where this host has none, as a login node may not; then no command is tried. */
  readonly sandbox: Sandbox | undefined;
  /** Unpacks and builds nothing. */
  readonly dryRun?: boolean | undefined;
}

export interface Admission {
  /** With the admitted submissions, ready to run. */
  readonly setup: RunSetup;
  readonly runs: readonly RunKey[];
  /** Whose runs stay pending, why, and how to go on. */
  readonly heldBack: string | undefined;
}

const MEND_SUBMISSION =
  'Mend or replace the submission, try it with "itc check --solver NAME", and repeat this command: only the missing ' +
  'runs are made. To rank the others without it, add "disqualified: REASON" to its entry.';
const MEND_HOST = 'That is a fault of the host. Mend it, and repeat this command: only the missing runs are made.';

async function admit(
  arrival: Arrival,
  { competition, caller }: Session,
  setup: RunSetup,
  options: AdmitOptions,
): Promise<Submission> {
  const { sandbox, dryRun } = options;
  for (const warning of arrival.warnings) caller.warn(`${quote(arrival.name)}: ${warning}`);
  refuseFolderOnStdin(arrival, setup.patterns);
  if (dryRun && needsPreparing(arrival)) return plainSubmission(arrival);
  const folder = buildsFolder(competition);
  const place: BuildPlace = {
    folder,
    sandbox: async () => sandbox ?? sandboxForBuilds(setup.sandbox, setup.hidden),
    tell: (message) => caller.tell(`${message} The log goes to ${buildLog(arrival, folder)}`),
    interrupt: caller.signal,
  };
  const submission = await prepare(arrival, place);
  const cause = sandbox && !arrival.builtin && (await whyCannotStart(submission.program, sandbox));
  if (!cause) return submission;
  const { fault } = sourceOf(
    competition,
    competition.solvers.findIndex(({ name }) => name === arrival.name),
  );
  throw new Obstacle(
    'start',
    fault(['command'], `The command of ${quote(arrival.name)} cannot start: ${cause}`).message,
  );
}

export async function admitRuns(
  session: Session,
  setup: RunSetup,
  runs: readonly RunKey[],
  options: AdmitOptions,
): Promise<Admission> {
  const waiting = new Map<string, number>();
  for (const { solver } of runs) waiting.set(solver, (waiting.get(solver) ?? 0) + 1);
  const submissions: Submission[] = [];
  const held: string[] = [];
  const advice = new Set<string>();
  function hold(solver: string, { stage, message }: Obstacle, log?: string): void {
    advice.add(stage === 'host' ? MEND_HOST : MEND_SUBMISSION);
    held.push(`${count(waiting.get(solver)!, 'run')} of ${quote(solver)} still pending. ${message}`);
    if (log && stage !== 'host' && existsSync(log)) held.push(`The whole log of its build is in ${log}`);
    session.caller.warn(`${quote(solver)} cannot run, and is left pending. ${message.split('\n')[0]}`);
  }
  for (const [solver, obstacle] of session.inputs.arrivals.obstacles) if (waiting.has(solver)) hold(solver, obstacle);
  for (const arrival of session.inputs.arrivals.submissions.filter(({ name }) => waiting.has(name))) {
    try {
      submissions.push(await admit(arrival, session, setup, options));
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      hold(arrival.name, error, buildLog(arrival, buildsFolder(session.competition)));
    }
  }
  const admitted = new Set(submissions.map(({ name }) => name));
  return {
    setup: { ...setup, submissions },
    runs: runs.filter(({ solver }) => admitted.has(solver)),
    heldBack: held.length > 0 ? [...held, ...advice].join('\n') : undefined,
  };
}
