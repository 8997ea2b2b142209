/** What every page may look up: the contest, indexed and ranked once. */
import { compareCosts, type Cost } from '../../support/cost.js';
import { groupBy } from '../../support/group-by.js';
import type { Contest, Entry } from '../contest.js';
import { standingsOf, type Placing } from '../leaderboard/placings.js';
import { meanRank, ranksByInstance, type InstanceRanks } from '../ranking/instance-ranks.js';
import { roundOf } from '../rounds/round-of.js';
import { sum } from '../statistics/mid-ranks.js';
import { statisticsOf, type Statistics } from '../statistics/statistics.js';

/** Plain data: a site is a pure function of its contest and these. */
export interface ReportOptions {
  /** In place of the contest's name. */
  readonly title?: string | undefined;
  /** Publish what the solvers printed, too. */
  readonly logs?: boolean | undefined;
  /** Where this is one of several rounds: the title of their front page, which is one folder up. */
  readonly partOf?: string | undefined;
}

export type ValidEntry = Entry & { readonly verdict: Cost };

/** One solver's results on one instance. */
export interface Showing {
  readonly solver: string;
  readonly instance: string;
  readonly entries: readonly Entry[];
  readonly valid: readonly ValidEntry[];
  readonly best: ValidEntry | undefined;
  /** Null for a baseline, when excluded, and while no case of the instance is finished. */
  readonly averageRank: number | null;
  readonly baseline: boolean;
  readonly excluded: 'none' | 'some' | 'all';
}

const isValid = (entry: Entry): entry is ValidEntry => entry.verdict.solution === 'valid';

export const compareSeeds = new Intl.Collator('en', { numeric: true }).compare;

export class Site {
  readonly standings: readonly Placing[];
  /** Those whose results are shown: the standings, and then the baselines. */
  readonly shown: readonly string[];
  /** Null in Round 1, which prizes decide. */
  readonly statistics: Statistics | null;
  /** The statistics, where there are enough instances for intervals, chances and the diagram to mean something. */
  readonly evidence: Statistics | null;
  /** The far end of a scale of ranks. Pooled ranks go up to the number of runs on an instance. */
  readonly worstRank: number;
  /** What the competitors are called: in Rounds 1 and 3 teams hand in solutions, and no solver is run. */
  readonly competitor: 'Solver' | 'Team';
  private readonly ranks: ReadonlyMap<string, InstanceRanks>;
  private readonly entries: ReadonlyMap<string, readonly Entry[]>;

  constructor(
    readonly contest: Contest,
    readonly options: ReportOptions,
  ) {
    this.standings = standingsOf(contest);
    const baselines = contest.unranked.filter(({ disqualified }) => !disqualified);
    this.shown = [...this.standings, ...baselines].map(({ solver }) => solver);
    const statistics = (this.statistics = contest.awards ? null : statisticsOf(contest));
    this.evidence = statistics && statistics.pairs.length > 0 && !statistics.tooFewInstances ? statistics : null;
    this.competitor = roundOf(contest).competitor;
    const ranks = ranksByInstance(contest);
    this.ranks = new Map(ranks.map((row) => [row.instance, row]));
    const pools = contest.rules.ranking === 'pooled' ? ranks.map(({ counts }) => sum(counts)) : [];
    this.worstRank = Math.max(this.standings.length, ...pools);
    const bySeed = contest.entries.toSorted((a, b) => compareSeeds(a.seed, b.seed));
    this.entries = groupBy(bySeed, ({ instance, solver }) => JSON.stringify([instance, solver]));
  }

  showing(instance: string, solver: string): Showing {
    const entries = this.entries.get(JSON.stringify([instance, solver])) ?? [];
    const valid = entries.filter(isValid);
    const ranks = this.ranks.get(instance);
    const position = this.contest.solvers.indexOf(solver);
    const excluded = entries.filter((entry) => entry.excluded).length;
    return {
      solver,
      instance,
      entries,
      valid,
      best: valid.toSorted((a, b) => compareCosts(a.verdict, b.verdict))[0],
      averageRank: ranks && position >= 0 ? meanRank(ranks, position) : null,
      baseline: position < 0,
      excluded: excluded === 0 ? 'none' : excluded < entries.length ? 'some' : 'all',
    };
  }

  /** In this instance's order: by average rank on it, and where that does not decide, by the best cost. */
  showingsOn(instance: string): Showing[] {
    const rank = ({ averageRank }: Showing): number => averageRank ?? this.worstRank + 1;
    const byCost = ({ best: a }: Showing, { best: b }: Showing): number =>
      a && b ? compareCosts(a.verdict, b.verdict) : Number(!a) - Number(!b);
    return this.shown.map((solver) => this.showing(instance, solver)).sort((a, b) => rank(a) - rank(b) || byCost(a, b));
  }
}
