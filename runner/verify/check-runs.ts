/** Checks that the results are those of the competition that the site describes. */
import { budgetSeconds } from '../../benchmark/calibration.js';
import type { Provenance, Scoreboard } from '../../results/contest.js';
import { verdictUnder } from '../../results/late-rule.js';
import type { Published, PublishedEntry } from '../../results/published/format.js';
import { nameEntry } from '../../results/ranking/cases.js';
import { countingTest } from '../../results/ranking/sets.js';
import { runKey, type RunRecord } from '../../results/record.js';
import { roundOf } from '../../results/rounds/round-of.js';
import { heeds } from '../../results/rounds/round.js';
import { versionOf } from '../../results/version.js';
import { quote } from '../../support/errors.js';
import { count } from '../../support/phrases.js';
import type { Finding } from '../check/findings.js';
import { showVerdict } from './check-costs.js';
import { conclude } from './conclude.js';
import { formerVerdictFindings, hasFormerVerdict } from './released-sites.js';

const describeMeans = (cores: number, clock: string): string => `${count(cores, 'core')} and the ${clock} clock`;

function runFault(
  entry: PublishedEntry,
  run: RunRecord,
  published: Published,
  { limits, seeds }: Provenance,
): string | false {
  const { rules } = published;
  const facts = Object.hasOwn(limits, run.limitsHash) ? limits[run.limitsHash] : undefined;
  if (!facts || versionOf(facts).hash !== run.limitsHash)
    return 'A limit on the site is not the one that the runs had: the hash of the limits differs.';
  if (!seeds.includes(Number(entry.seed)))
    return `There are results for the seed ${entry.seed}, which the competition does not list.`;
  const { referenceSeconds = 1, cpuSeconds = 1 } = run.host.calibration ?? {};
  const due = budgetSeconds(Number(facts.timeLimit), referenceSeconds, cpuSeconds);
  if (run.budgetSeconds !== due)
    return `${nameEntry(entry)} was given ${run.budgetSeconds} s, where the limit gives ${due} s.`;
  // The site's shape is not checked this far.
  const { clock = 'cpu', cores = 1 } = (run.enforcement as Partial<RunRecord['enforcement']> | undefined) ?? {};
  const [had, promised] = [describeMeans(cores, clock), describeMeans(Number(facts.cores ?? 1), facts.clock ?? 'cpu')];
  if (had !== promised) return `${nameEntry(entry)} had ${had}, where the limits give ${promised}.`;
  const counted = hasFormerVerdict(entry, published) ? run : verdictUnder(rules.lateSolutions, run);
  if (showVerdict(counted) !== showVerdict(entry.verdict))
    return `${nameEntry(entry)} counts with ${showVerdict(entry.verdict)}, where its run's record gives ${showVerdict(counted)}.`;
  const isLate = counted.solution === 'valid' && (counted.savedAtSeconds ?? 0) > run.budgetSeconds;
  return isLate && rules.lateSolutions === 'ignore' && `${nameEntry(entry)} counts, although it was saved late.`;
}

export function checkRuns(published: Published, provenance: Provenance, board: Scoreboard): Finding[] {
  const { entries, solvers, unranked, instances, missingCases } = published;
  const round = roundOf(published);
  const [limited, seeded] = [heeds(round, 'limits'), heeds(round, 'seeds')];
  const entrants = new Map(provenance.entrants.map((entrant) => [entrant.name, entrant]));
  const seen = new Set<string>();
  const faults = entries.map((entry) => {
    const entrant = entrants.get(entry.solver);
    if (!entrant || !instances.includes(entry.instance)) return `${nameEntry(entry)} is no part of the competition.`;
    if (seen.size === seen.add(runKey(entry)).size) return `${nameEntry(entry)} is listed twice.`;
    if (entry.excluded !== entrant.contributed.includes(entry.instance))
      return `${nameEntry(entry)} is ${entry.excluded ? 'excluded, on an instance that it did not contribute' : 'ranked, on an instance that it contributed'}.`;
    return (
      limited && (entry.run ? runFault(entry, entry.run, published, provenance) : `${nameEntry(entry)} has no run.`)
    );
  });
  for (const { name, ranked } of provenance.entrants) {
    const listed = unranked.find(({ solver }) => solver === name);
    if (solvers.includes(name) !== (ranked && !listed?.disqualified) || solvers.includes(name) === Boolean(listed))
      faults.push(`${quote(name)} was entered, and the standings do not treat it as entered.`);
  }
  const unfinished = seeded
    ? instances.filter(countingTest(published.rules)).length * provenance.seeds.length - board.cases.length
    : board.missingCases;
  if (unfinished > missingCases)
    faults.push(`${count(unfinished - missingCases, 'test case')} left out of the standings without a word.`);
  const held = `Each of the ${count(entries.length, 'result')} has the published ${limited ? 'seeds, limits and ' : ''}exclusions.`;
  return [
    ...conclude(
      'runs',
      faults.filter((fault) => fault !== false),
      held,
    ),
    ...formerVerdictFindings(published),
  ];
}
