/** What every page may look up: the contest, indexed and ranked once. */
import { compareCosts, type Cost } from '../../support/cost.js';
import type { Contest, Entry } from '../contest.js';
import { standingsOf, type Placing } from '../leaderboard/standings.js';
import { meanRank, ranksByInstance, type InstanceRanks } from '../ranking/instance-ranks.js';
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
  /** Null when excluded, and while no case of the instance is finished. */
  readonly averageRank: number | null;
  readonly excluded: 'none' | 'some' | 'all';
}

const isValid = (entry: Entry): entry is ValidEntry => entry.verdict.solution === 'valid';

export const compareSeeds = new Intl.Collator('en', { numeric: true }).compare;

export class Site {
  readonly standings: readonly Placing[];
  /** Null in Round 1, which prizes decide. */
  readonly statistics: Statistics | null;
  /** What the competitors are called: in Rounds 1 and 3 teams hand in solutions, and no solver is run. */
  readonly competitor: 'Solver' | 'Team';
  private readonly ranks: ReadonlyMap<string, InstanceRanks>;
  private readonly entries = new Map<string, Entry[]>();

  constructor(
    readonly contest: Contest,
    readonly options: ReportOptions,
  ) {
    this.standings = standingsOf(contest);
    this.statistics = contest.awards ? null : statisticsOf(contest);
    this.competitor = contest.round === 2 ? 'Solver' : 'Team';
    this.ranks = new Map(ranksByInstance(contest).map((row) => [row.instance, row]));
    for (const entry of contest.entries.toSorted((a, b) => compareSeeds(a.seed, b.seed))) {
      const key = JSON.stringify([entry.instance, entry.solver]);
      if (!this.entries.has(key)) this.entries.set(key, []);
      this.entries.get(key)!.push(entry);
    }
  }

  showing(instance: string, solver: string): Showing {
    const entries = this.entries.get(JSON.stringify([instance, solver])) ?? [];
    const valid = entries.filter(isValid);
    const ranks = this.ranks.get(instance);
    const excluded = entries.filter((entry) => entry.excluded).length;
    return {
      solver,
      instance,
      entries,
      valid,
      best: valid.toSorted((a, b) => compareCosts(a.verdict, b.verdict))[0],
      averageRank: ranks ? meanRank(ranks, this.contest.solvers.indexOf(solver)) : null,
      excluded: excluded === 0 ? 'none' : excluded < entries.length ? 'some' : 'all',
    };
  }

  /** In the order of the standings. */
  showingsOn(instance: string): Showing[] {
    return this.standings.map(({ solver }) => this.showing(instance, solver));
  }
}
