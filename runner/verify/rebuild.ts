/** From a site's entries and terms to its contest, by the code that made it. No field that can be worked out is read. */
import type { Contest, ContestFiles, Entry, ListedEntrant } from '../../results/contest.js';
import { withHistory } from '../../results/history/with-history.js';
import { contestParts, listedEntrants, type Lineup } from '../../results/lineup.js';
import { seedNumbers, WITHHELD_REASON, withheldContest } from '../../results/public/withheld-contest.js';
import type { HeadOf } from '../../results/published/schema.js';
import { caseKey, listedCases } from '../../results/ranking/cases.js';
import { roundOf } from '../../results/rounds/round-of.js';
import { heeds } from '../../results/rounds/round.js';
import { DEFAULT_RULES, type Rules } from '../../results/rules.js';
import { archiveCaveats } from '../../results/xhstt/archive-ranking.js';
import { handoutFor } from '../handout.js';
import { problemOf } from '../problem/choose.js';
import { isXhstt, type Claims } from './claims.js';
import { provenanceShown } from './provenance-shown.js';
import { readContent } from './site-data.js';

/** As a competition file would give them: a rule that is not used is absent, and a set lists each member once. */
function rulesOf({ head: { rules, instanceDetails } }: Claims): Rules {
  const members = (ids: readonly string[]): string[] =>
    instanceDetails.map(({ id }) => id).filter((id) => ids.includes(id));
  const sets = rules.sets?.map((set) => ({ ...set, instances: members(set.instances) }));
  return { ...rules, maximize: rules.maximize || undefined, sets: sets?.length ? sets : undefined };
}

function lineupOf(claims: Claims, entrants: readonly ListedEntrant[], reasonFor: (reason: string) => string): Lineup {
  const { head, evidence } = claims;
  const xhstt = isXhstt(head);
  return {
    name: head.name,
    round: head.round,
    rules: rulesOf(claims),
    entrants: entrants.map((entrant) => {
      const listed = head.unranked.find(({ solver, disqualified }) => disqualified && solver === entrant.name);
      return { ...entrant, disqualified: listed && reasonFor(listed.reason) };
    }),
    instances: head.instanceDetails.map(({ id, hash, bestKnown, fileName = 'instance' }) => {
      return {
        id,
        hash,
        bestKnown,
        fileName: xhstt ? 'instance.xml' : fileName,
        content: () => evidence.instance(id)!.content,
      };
    }),
    seeds: [],
    undrawnSeeds: 0,
    timetables: xhstt ? problemOf(undefined).timetables : undefined,
  };
}

function outputsOf({ folder, outputs }: Claims): ContestFiles['output'] {
  return (entry: Entry) => (outputs.has(entry) ? readContent(folder, outputs.get(entry)!) : undefined);
}

function competitionOf(claims: Claims, head: HeadOf<'competition'>): Contest {
  const { provenance, remarks, setAside, history } = head;
  const round = roundOf(head);
  const { seeds = [], undrawnSeeds = 0 } = heeds(round, 'seeds') ? provenance : {};
  const lineup = { ...lineupOf(claims, provenance.entrants, (reason) => reason), seeds, undrawnSeeds };
  const limits = new Map(Object.entries(provenance.limits));
  const results = {
    entries: claims.entries,
    remarks,
    setAside,
    limits: limits.get.bind(limits),
    output: outputsOf(claims),
  };
  const contest = withHistory(round.rank(lineup, results), history);
  return { ...contest, provenance: provenanceShown(claims, head, lineup) };
}

function withheldOf(claims: Claims, { withheld, setAside }: HeadOf<'withheld'>): Contest {
  const lineup = { ...lineupOf(claims, withheld.entrants, () => WITHHELD_REASON), seeds: seedNumbers(withheld.seeds) };
  const stated = { ...withheld, entrants: listedEntrants(lineup), handout: handoutFor(withheld.limits) };
  return withheldContest(lineup, { entries: claims.entries, setAside }, stated);
}

/** An archive has a test case wherever it has a result, and nobody is unranked. */
function archivesOf(claims: Claims, { solvers, rules: { ranking } }: HeadOf<'archives'>): Contest {
  const { entries } = claims;
  const entrants = solvers.map((name) => ({ name, contributed: [], ranked: true }));
  const lineup = { ...lineupOf(claims, [], String), entrants, rules: { ...DEFAULT_RULES, ranking } };
  const listed = [...new Map(entries.map((entry) => [caseKey(entry), entry])).values()];
  return {
    ...contestParts(lineup, { output: outputsOf(claims) }),
    ...listedCases(listed, entries, solvers, lineup.rules, 'failed'),
    ...{ round: 2, entries, missingCases: 0, caveats: archiveCaveats(entries), settings: [] },
  };
}

function tableOf({ entries }: Claims, head: HeadOf<'table'>): Contest {
  const { name, round, rules, solvers, unranked, missingCases, caveats, awards } = head;
  const instanceDetails = head.instanceDetails.map(({ id, bestKnown }) => ({ id, hash: '', bestKnown }));
  const instances = instanceDetails.map(({ id }) => id);
  const listed = head.cases.filter(({ instance }) => instances.includes(instance));
  return {
    ...{ name, round, rules, solvers, unranked, instances, instanceDetails, missingCases, caveats, awards, entries },
    ...listedCases(listed, entries, solvers, rules, 'excluded'),
    settings: [],
  };
}

export function rebuild(claims: Claims): Contest {
  const { head } = claims;
  switch (head.source) {
    case 'competition':
      return competitionOf(claims, head);
    case 'withheld':
      return withheldOf(claims, head);
    case 'archives':
      return archivesOf(claims, head);
    case 'table':
      return tableOf(claims, head);
  }
}
