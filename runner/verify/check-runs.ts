/** Checks that the results are those of the competition that the site describes. */
import { budgetSeconds } from '../../benchmark/calibration.js';
import type { Contest, Entry, ListedEntrant, Provenance } from '../../results/contest.js';
import { verdictUnder } from '../../results/late-rule.js';
import { nameEntry } from '../../results/ranking/cases.js';
import { runKey, type RunRecord } from '../../results/record.js';
import { roundOf } from '../../results/rounds/round-of.js';
import { heeds } from '../../results/rounds/round.js';
import type { Rules } from '../../results/rules.js';
import { versionOf } from '../../results/version.js';
import { compareCosts } from '../../support/cost.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import { showVerdict } from './check-costs.js';
import type { Claims } from './claims.js';
import { conclude } from './conclude.js';

type Fault = string | false;

const describeMeans = (cores: number, clock: string): string => `${count(cores, 'core')} and the ${clock} clock`;

function limitsFault(entry: Entry, run: RunRecord, { limits }: Provenance): Fault {
  const facts = limits[run.limitsHash];
  if (!facts) return false;
  const { referenceSeconds = 1, cpuSeconds = 1 } = run.host.calibration ?? {};
  const due = budgetSeconds(Number(facts.timeLimit), referenceSeconds, cpuSeconds);
  if (run.budgetSeconds !== due)
    return `${nameEntry(entry)} was given ${run.budgetSeconds} s, where the limit gives ${due} s.`;
  if (run.host.calibration && String(referenceSeconds) !== facts.reference)
    return `${nameEntry(entry)} was calibrated against another reference machine than the limits name.`;
  const { clock = 'cpu', cores = 1 } = run.enforcement;
  const [had, promised] = [describeMeans(cores, clock), describeMeans(Number(facts.cores ?? 1), facts.clock ?? 'cpu')];
  return had !== promised && `${nameEntry(entry)} had ${had}, where the limits give ${promised}.`;
}

/** The times of saves are rounded. */
const ROUNDING_SECONDS = 0.01;

function missingFault(entry: Entry, run: RunRecord, { lateSolutions }: Rules): Fault {
  const until = lateSolutions === 'ignore' ? run.budgetSeconds - ROUNDING_SECONDS : Infinity;
  const hasSave = entry.loadSaves?.().some(({ cpuSeconds }) => cpuSeconds < until) ?? false;
  return hasSave && `${nameEntry(entry)} is published without a solution, although it has a save that counts.`;
}

function verdictFault(entry: Entry, run: RunRecord, { head: { rules }, format }: Claims): Fault {
  const counted = format.hasFormerVerdict(entry) ? run : verdictUnder(rules.lateSolutions, run);
  if (showVerdict(counted) !== showVerdict(entry.verdict))
    return `${nameEntry(entry)} counts with ${showVerdict(entry.verdict)}, where its run's record gives ${showVerdict(counted)}.`;
  if (counted.solution !== 'valid') return counted.solution === 'missing' && missingFault(entry, run, rules);
  if (rules.lateSolutions === 'ignore' && (counted.savedAtSeconds ?? 0) > run.budgetSeconds)
    return `${nameEntry(entry)} counts, although it was saved late.`;
  const saves = entry.loadSaves?.();
  const then = saves?.filter(({ cpuSeconds }) => cpuSeconds === counted.savedAtSeconds);
  const isSaved = (then?.length ? then : saves)?.some((save) => compareCosts(save, counted) === 0) ?? true;
  return !isSaved && `The saves of ${nameEntry(entry)} do not have its solution's cost.`;
}

function runFault(entry: Entry, claims: Claims, provenance: Provenance): Fault {
  const { run } = entry;
  if (!run) return `${nameEntry(entry)} has no run.`;
  if (runKey(run) !== runKey(entry)) return `${nameEntry(entry)} has the record of another run.`;
  if ((run.validatorHash === null) !== (provenance.validator === null))
    return `${nameEntry(entry)} was judged as another kind of problem than the site has.`;
  return limitsFault(entry, run, provenance) || verdictFault(entry, run, claims);
}

function kindFault(entry: Entry, claims: Claims, contest: Contest): Fault {
  const isRun = heeds(roundOf(contest), 'limits');
  const isOfOtherKind = isRun ? entry.receipt : (entry.run ?? entry.loadSaves ?? entry.loadLogs);
  if (isOfOtherKind) return `${nameEntry(entry)} has what only the results of another round have.`;
  return isRun && contest.provenance !== undefined && runFault(entry, claims, contest.provenance);
}

function exclusionFault(entry: Entry, { contributed }: ListedEntrant): Fault {
  const how = entry.excluded
    ? 'excluded, on an instance that it did not contribute'
    : 'ranked, on an instance that it contributed';
  return entry.excluded !== contributed.includes(entry.instance) && `${nameEntry(entry)} is ${how}.`;
}

function entryFaults(claims: Claims, contest: Contest): Fault[] {
  const listed = (contest.provenance ?? contest.withheld)?.entrants;
  const entrants = new Map(listed?.map((entrant) => [entrant.name, entrant]));
  const names = new Set([...contest.solvers, ...contest.unranked.map(({ solver }) => solver)]);
  const [instances, taken, seen] = [new Set(contest.instances), new Set(contest.entries), new Set<string>()];
  // A round of hand-ins makes its own entries for the teams that have none.
  const absent = new Set(contest.entries.filter(({ verdict }) => verdict.solution === 'missing').map(runKey));
  return claims.entries.map((entry) => {
    if (seen.size === seen.add(runKey(entry)).size) return `${nameEntry(entry)} is listed twice.`;
    const isTaken = entry.verdict.solution === 'missing' ? absent.has(runKey(entry)) : taken.has(entry);
    if (!names.has(entry.solver) || !instances.has(entry.instance) || !isTaken)
      return `${nameEntry(entry)} is no part of the competition, by its solver, instance, seed or time.`;
    return (
      listed !== undefined && (exclusionFault(entry, entrants.get(entry.solver)!) || kindFault(entry, claims, contest))
    );
  });
}

function lineupFaults({ head }: Claims, contest: Contest): Fault[] {
  const { provenance, history = [], missingCases, solvers, unranked, instances } = contest;
  const lists = {
    solver: [...solvers, ...unranked.map(({ solver }) => solver)],
    instance: instances,
    seed: provenance?.seeds ?? [],
  };
  const isOnRecord = (solver: string, reason: string): boolean =>
    history.some((one) => one.event === 'disqualification' && one.solver === solver && one.reason === reason);
  return [
    ...Object.entries(lists).map(
      ([kind, all]) => new Set<unknown>(all).size < all.length && `The same ${kind} is listed twice.`,
    ),
    ...Object.entries(provenance?.limits ?? {}).map(
      ([hash, facts]) =>
        versionOf(facts).hash !== hash &&
        'A limit on the site is not the one that the runs had: the hash of the limits differs.',
    ),
    ...(provenance ? unranked : []).map(
      ({ solver, reason, disqualified }) =>
        disqualified &&
        !isOnRecord(solver, reason) &&
        `${quote(solver)} is disqualified, and the history does not say so.`,
    ),
    missingCases > head.missingCases &&
      `${count(missingCases - head.missingCases, 'test case')} left out of the standings without a word.`,
  ];
}

export function checkRuns(claims: Claims, contest: Contest): Finding[] {
  const faults = [...lineupFaults(claims, contest), ...entryFaults(claims, contest)].filter((fault) => fault !== false);
  const limited = contest.provenance && heeds(roundOf(contest), 'limits');
  const held = `Each of the ${count(claims.entries.length, 'result')} has the published ${limited ? 'seeds, limits and ' : ''}exclusions.`;
  return [...conclude('runs', faults, held), ...claims.format.notes];
}
