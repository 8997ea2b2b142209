/** The operations as programs call them. */
import * as z from 'zod';
import * as bundling from '../operations/bundle.js';
import * as checking from '../operations/check.js';
import * as exporting from '../operations/export.js';
import * as qualifying from '../operations/finalists.js';
import * as handingIn from '../operations/hand-in.js';
import * as history from '../operations/history.js';
import * as logs from '../operations/logs.js';
import * as ranking from '../operations/rank.js';
import * as rejudging from '../operations/rejudge.js';
import * as reporting from '../operations/report.js';
import * as results from '../operations/results.js';
import * as running from '../operations/run.js';
import * as sealing from '../operations/seal.js';
import * as standings from '../operations/standings.js';
import * as status from '../operations/status.js';
import * as verifying from '../operations/verify.js';
import * as withdrawing from '../operations/withdraw.js';
import { guarded, path, source } from './guard.js';
import {
  ADDITIONS,
  counted,
  FILES,
  flag,
  listOf,
  LOCAL,
  oneOf,
  paths,
  RUN_SELECTION,
  seconds,
  SELECTION,
  text,
} from './option-shapes.js';

/** Makes the runs that are missing, and gives the leaderboard. It rejects if a run stays pending. */
export const runCompetition = guarded(running.runCompetition, source, {
  ...LOCAL,
  allowMixed: flag,
  slurm: flag,
  noWait: flag,
});

/** The scripts that a run on Slurm would submit now. Nothing is written, built or submitted. */
export const planSlurmJobs = guarded(running.planSlurmJobs, source, { allowMixed: flag });

/** Gives the number of tasks that were cancelled. Their runs stay pending. */
export const cancelSlurmJobs = guarded(running.cancelSlurmJobs, source, {});

/** Repeats or rescores the chosen results, and says how the standings would move. They do so only with `apply`. */
export const rejudge = guarded(rejudging.rejudge, source, {
  ...{ ...SELECTION, ...LOCAL, changed: flag, starved: flag, all: flag },
  ...{ rescore: flag, apply: flag, discard: flag, defer: flag, reason: text.optional() },
});

/** Commits to what a run would use, without revealing it. */
export const sealCompetition = guarded(sealing.sealCompetition, source, {
  out: path.optional(),
  withoutSubmissions: flag,
  replace: text.optional(),
});

/** Judges and stores a team's solutions for Round 1 or 3. */
export const handIn = guarded(handingIn.handIn, source, {
  team: text,
  paths,
  received: z.union([z.instanceof(Date), text], 'a Date, or text').optional(),
});

/** The hand-in stays stored, and stops counting. */
export const withdraw = guarded(withdrawing.withdraw, source, { submission: counted, reason: text.optional() });

/** The best solvers of a finished qualifying round. */
export const chooseFinalists = guarded(qualifying.chooseFinalists, source, {
  count: counted.optional(),
  ties: oneOf('include', 'exclude'),
  out: path.optional(),
});

/** What `itc status --format json` prints. */
export const readStatus = guarded(status.readStatus, source, {});

/** What `itc leaderboard --format json` prints. */
export const readLeaderboard = guarded(standings.readLeaderboard, source, {
  ...ADDITIONS,
  at: seconds,
  set: text.optional(),
});

/** What `itc results --format json` prints: every finished run, or every solution that was handed in. */
export const readResults = guarded(results.readResults, source, RUN_SELECTION);

/** What `itc results --saves --format json` prints: every save that was kept. */
export const readSaves = guarded(results.readSaves, source, RUN_SELECTION);

/** The logs and the output of the one run that is chosen. */
export const readLogs = guarded(logs.readLogs, source, {
  ...RUN_SELECTION,
  files: listOf(z.enum(logs.LOG_NAMES, `one of: ${logs.LOG_NAMES.join(', ')}`)).optional(),
});

/** What `itc history --format json` prints: the public record, oldest first. */
export const readHistory = guarded(history.readHistory, source, {});

/** Adds the organizer's words to the public record, and gives that event. */
export const addNote = guarded(history.addNote, source, { note: text, solver: text.optional() });

/** What `itc rank --format json` prints: the standings of XHSTT archives, or of tables in CSV. */
export const rankFiles = guarded(ranking.rankFiles, paths, { ...FILES, ...ADDITIONS, set: text.optional() });

/** Writes a static site: of one competition, of several rounds, or of files of results. */
export const writeReport = guarded(
  reporting.writeReport,
  z.union([source, z.array(source).min(1)], 'a competition, or a list of competitions or of files'),
  { ...FILES, out: path, title: text.optional(), logs: flag, reveal: flag, withhold: flag },
);

/** Writes one file with all that it takes to repeat the competition elsewhere. */
export const bundleCompetition = guarded(bundling.bundleCompetition, source, { out: path, withoutSubmissions: flag });

/** Writes every ranked solution to `out`, as one XHSTT archive. */
export const exportArchive = guarded(exporting.exportArchive, source, { out: path });

/** Recomputes the report in a folder, or at an address. A difference is a finding, and no error. */
export const verifySite = guarded(verifying.verifySite, path, {
  seal: path.optional(),
  validator: path.optional(),
  command: listOf(text).optional(),
});

/** Tries a solver's folder or archive as the organizers will, or the solvers of a competition. */
export const checkSubmission = guarded(checking.checkSubmission, source, {
  ...{ command: listOf(text).optional(), solver: text.optional(), competition: source.optional() },
  ...{ mount: listOf(path).optional(), instances: paths.optional(), sandbox: oneOf('bubblewrap', 'none') },
  ...{ timeLimit: seconds, memoryLimit: text.optional() },
});
