/**
 * All that anyone may see of a competition at a moment. A withheld view is put together field by field from what may be
 * shown, and never by spreading or copying, so a field that is added elsewhere stays secret.
 */
import type { Contest, Entry, Provenance, Withheld } from '../contest.js';
import { listedEntrants, withoutDisqualified, type Lineup } from '../lineup.js';
import { NO_SEED } from '../ranking/cases.js';
import { standingsOf } from '../ranking/standings.js';
import type { Verdict } from '../record.js';
import type { Rules } from '../rules.js';
import type { OpenedSeal } from '../seal-format.js';
import { publicPart } from '../seal/commitments.js';
import { isFinished, publicTest, whyWithheld, type Stage } from './secrecy.js';
import { seedNumbers, WITHHELD_REASON, withheldContest } from './withheld-contest.js';

/** A competition with all its secrets. */
export interface WholeCompetition extends Stage, Pick<Withheld, 'limits' | 'handout'> {
  readonly contest: Contest;
  readonly seals: readonly OpenedSeal[];
  readonly provenance: () => Provenance;
}

/** The organizer's choice, in place of the rules of `whyWithheld`. */
export type Disclosure = 'reveal' | 'withhold';

type IsPublic = (instance: string) => boolean;

function publicRules(rules: Rules, isPublic: IsPublic): Rules {
  const { ranking, infeasible, lateSolutions, deadline, maximize, decimals } = rules;
  const sets = rules.sets?.map(({ name, instances, points, release, ranked }) => {
    return { name, instances: instances.filter(isPublic), points, release, ranked };
  });
  return { ranking, infeasible, lateSolutions, deadline, maximize, decimals, sets };
}

function publicLineup(lineup: Lineup, isPublic: IsPublic): Lineup {
  return {
    name: lineup.name,
    round: lineup.round,
    rules: publicRules(lineup.rules, isPublic),
    entrants: lineup.entrants.map(({ name, contributed, ranked, disqualified }) => ({
      name,
      contributed: contributed.filter(isPublic),
      ranked,
      disqualified: disqualified === undefined ? undefined : WITHHELD_REASON,
    })),
    instances: lineup.instances
      .filter(({ id }) => isPublic(id))
      .map(({ id, hash, fileName, bestKnown, content }) => ({ id, hash, fileName, bestKnown, content })),
    seeds: seedNumbers(lineup.seeds.length + lineup.undrawnSeeds),
    undrawnSeeds: 0,
    timetables: lineup.timetables,
  };
}

/** The reason for an invalid output may quote it. */
function costAlone(verdict: Verdict): Verdict {
  if (verdict.solution === 'valid')
    return { solution: 'valid', infeasibility: verdict.infeasibility, objective: verdict.objective };
  return verdict.solution === 'invalid' ? { solution: 'invalid', reason: WITHHELD_REASON } : { solution: 'missing' };
}

function publicEntries({ lineup, contest }: WholeCompetition, isPublic: IsPublic): Entry[] {
  const numbers = new Map(lineup.seeds.map((seed, at) => [String(seed), String(at + 1)]));
  return withoutDisqualified(lineup, contest.entries)
    .filter(({ instance }) => isPublic(instance))
    .map(({ solver, instance, seed, excluded, verdict, receipt }) => {
      return { solver, instance, seed: numbers.get(seed) ?? NO_SEED, excluded, verdict: costAlone(verdict), receipt };
    });
}

function withheldView(whole: WholeCompetition, moment: string, withOverall: boolean): Contest {
  const isPublic = publicTest(whole.lineup, moment);
  const lineup = publicLineup(whole.lineup, isPublic);
  const setAside = (whole.contest.setAside ?? []).filter(({ instance }) => isPublic(instance));
  return withheldContest(
    lineup,
    { entries: publicEntries(whole, isPublic), setAside },
    {
      problem: lineup.timetables ? 'xhstt' : 'validator',
      entrants: listedEntrants(lineup),
      seeds: lineup.seeds.length,
      secretInstances: whole.lineup.instances.length - lineup.instances.length,
      progress: whole.progress,
      limits: whole.limits,
      handout: whole.handout,
      events: whole.history.map(({ at, event }) => ({ at, event })),
      seals: whole.seals.map(publicPart),
      overall: withOverall
        ? standingsOf(whole.contest).map(({ place, solver, score }) => ({ place, solver, score }))
        : null,
    },
  );
}

/** `moment` is ISO 8601 in UTC. The view has `provenance` where it is revealed, and otherwise `withheld`. */
export function publicView(whole: WholeCompetition, moment: string, disclosure?: Disclosure): Contest {
  const isRevealed = disclosure ? disclosure === 'reveal' : whyWithheld(whole, moment) === null;
  if (isRevealed) return { ...whole.contest, provenance: whole.provenance() };
  return withheldView(whole, moment, disclosure === 'withhold' && isFinished(whole, moment));
}
