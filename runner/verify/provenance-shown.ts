/** A competition's provenance as far as its runs and the site's files bear it out. */
import * as z from 'zod';
import type { ProgramVersion, Provenance } from '../../results/contest.js';
import { listedEntrants, type Lineup } from '../../results/lineup.js';
import { keysAmong } from '../../results/program-keys.js';
import type { HeadOf } from '../../results/published/schema.js';
import type { Facts } from '../../results/version.js';
import { versionsUsed } from '../../results/versions-used.js';
import { attempt } from '../../support/attempt.js';
import { patternFacts, patternsIn } from '../problem/validator/patterns.js';
import type { Claims } from './claims.js';
import { readContent } from './site-data.js';

const pairs = z.array(z.tuple([z.string(), z.string()]));

/** What a hash was taken over, where the site holds that. */
function factsBehind(folder: string, hash: string): Facts | undefined {
  let facts: Facts | undefined;
  attempt(() => (facts = Object.fromEntries(pairs.parse(JSON.parse(String(readContent(folder, hash)?.bytes))))));
  return facts;
}

export function provenanceShown(
  { folder, entries }: Claims,
  { provenance }: HeadOf<'competition'>,
  lineup: Lineup,
): Provenance {
  const { validator, logLimit, seals } = provenance;
  const used = versionsUsed(entries.flatMap(({ run }) => run ?? []));
  function programOf(solver: string | null, hash: string): ProgramVersion {
    const stated = provenance.programs.find((one) => one.solver === solver && one.hash === hash);
    const own = { solver, hash, organizersKeys: stated?.organizersKeys ?? [] };
    if (stated && 'statedKeys' in stated) return { ...own, keys: stated.statedKeys };
    const facts = factsBehind(folder, hash);
    return { ...own, keys: keysAmong(facts ?? {}), facts };
  }
  const judge = validator?.hash ? programOf(null, validator.hash) : undefined;
  const solvers = lineup.entrants.flatMap(({ name }) =>
    [...(used.submission.get(name)?.keys() ?? [])].map((hash) => programOf(name, hash)),
  );
  const limits = [...(used.limits.get('')?.keys() ?? [])].map((hash) => [hash, provenance.limits[hash] ?? {}] as const);
  return {
    entrants: listedEntrants(lineup),
    seeds: lineup.seeds,
    undrawnSeeds: lineup.undrawnSeeds,
    limits: Object.fromEntries(limits),
    validator: validator && {
      hash: validator.hash,
      patterns: patternFacts(patternsIn(judge?.facts ?? validator.patterns)),
    },
    programs: judge ? [...solvers, judge] : solvers,
    ...{ logLimit, seals },
  };
}
