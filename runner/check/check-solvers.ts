/** Tries each solver of a target, with its competition's limits and validator where there is one. */
import { accessSync, constants, mkdirSync } from 'node:fs';
import type { Caller } from '../caller.js';
import { buildsFolder, hiddenPaths } from '../competition/folders.js';
import { limitsOf, limitWarnings } from '../competition/run-limits.js';
import { competitionSchema, type Settings } from '../competition/settings.js';
import { chooseSandbox } from '../execution/choose-sandbox.js';
import { withLanes } from '../execution/lanes.js';
import { prepareValidator } from '../execution/ready-validator.js';
import type { RunSetup } from '../execution/run-setup.js';
import { usableCpus, whyTooFewCores } from '../host/cores.js';
import { readMachine } from '../host/machine.js';
import { withTemporaryBuilds } from '../submissions/build-place.js';
import { needsPreparing } from '../submissions/prepare.js';
import { Obstacle, type Arrival } from '../submissions/submission.js';
import type { Finding } from './findings.js';
import type { CheckTarget } from './target.js';
import { trySubmission } from './try-submission.js';

const SECONDS_WITHOUT_COMPETITION = '3';
const LONG_RUN_SECONDS = 30;

/** These take the place of the competition's settings. */
type Overrides = Partial<Pick<Settings, 'timeLimit' | 'memoryLimit' | 'sandbox'>>;

export interface Checked {
  readonly solver: string;
  /** Null if its files cannot be read. */
  readonly hash: string | null;
  readonly findings: readonly Finding[];
}

function settingsOf({ competition }: CheckTarget, options: Overrides): Settings {
  const given =
    competition?.settings ?? competitionSchema.parse({ instances: ['.'], timeLimit: SECONDS_WITHOUT_COMPETITION });
  const { timeLimit = given.timeLimit, memoryLimit = given.memoryLimit, sandbox = given.sandbox } = options;
  const wallLimit = given.wallLimit && (given.wallLimit * timeLimit) / given.timeLimit;
  // A solution that was printed by mistake must be whole in the log to be recognised.
  return {
    ...given,
    timeLimit,
    memoryLimit,
    sandbox,
    wallLimit,
    logLimit: Math.max(given.logLimit, given.outputLimit),
  };
}

/** The competition's own folder for builds, so that its runs use what was tried; unless that cannot be written to. */
function lastingFolder({ competition, entered }: CheckTarget, { sandbox }: Settings): string | undefined {
  if (!competition || !entered || sandbox !== competition.settings.sandbox) return undefined;
  try {
    mkdirSync(buildsFolder(competition), { recursive: true });
    accessSync(buildsFolder(competition), constants.W_OK);
    return buildsFolder(competition);
  } catch {
    return undefined;
  }
}

export function checkSolvers(target: CheckTarget, options: Overrides, caller: Caller): Promise<Checked[]> {
  const { tell, warn, signal: interrupt } = caller;
  const { competition, instances, solvers } = target;
  const settings = settingsOf(target, options);
  const submissions = [...solvers.values()].filter((solver): solver is Arrival => !(solver instanceof Obstacle));
  const builds = [...submissions, target.validator].some((program) => program && needsPreparing(program));
  const lasting = builds ? lastingFolder(target, settings) : undefined;
  const machine = readMachine();
  // A participant's machine may well be smaller than the organizers'.
  const cores = Math.min(settings.cores, usableCpus(machine).length);
  const tooFew = whyTooFewCores(machine, settings);
  if (tooFew) warn(`${tooFew} The trials make do with that, so their times say little about the real runs.`);
  const unready: RunSetup = {
    limits: limitsOf({ ...settings, cores }),
    sandbox: settings.sandbox,
    cgroup: settings.cgroup === 'auto',
    hidden: competition ? hiddenPaths(competition) : [],
    submissions,
    patterns: settings.problem,
    validator: target.validator,
  };
  if (options.timeLimit === undefined) limitWarnings(unready.limits).forEach(warn);
  if (options.timeLimit === undefined && settings.timeLimit >= LONG_RUN_SECONDS)
    tell(
      `Each solver gets ${instances.length + 2} runs of up to ${settings.timeLimit} s. For a quicker trial, add --time-limit 5.`,
    );

  async function checkAll(folder: string): Promise<Checked[]> {
    const sandbox = await chooseSandbox(unready, warn, '"--sandbox none"');
    const place = { folder, sandbox: () => Promise.resolve(sandbox), tell, interrupt };
    const setup = { ...unready, validator: target.validator && (await prepareValidator(target.validator, place)) };
    return withLanes(machine, { jobs: 1, setup, sandbox, warn }, async ([lane]) => {
      const rig = {
        ...place,
        setup,
        instances,
        lane: lane!,
        lateSolutions: settings.lateSolutions,
        cores: settings.cores,
        keepsBuilds: folder === lasting,
      };
      const checked: Checked[] = [];
      for (const [solver, arrival] of solvers) {
        const hash = arrival instanceof Obstacle ? null : arrival.hash;
        checked.push({ solver, hash, findings: await trySubmission(arrival, rig) });
      }
      return checked;
    });
  }
  caller.emit({ kind: 'ready' });
  return withTemporaryBuilds((temporary) => checkAll(lasting ?? temporary));
}
