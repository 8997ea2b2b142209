/** What every page may look up: the contest, indexed and ranked once. */
import type { Cost } from '../../support/cost.js';
import { groupBy } from '../../support/group-by.js';
import type { Contest, Entry } from '../contest.js';
import { costOrder, type CostOrder } from '../ranking/cost-order.js';
import { marksByInstance, scoreOnOne, type InstanceMarks } from '../ranking/instance-marks.js';
import { ruleOf } from '../ranking/rule-of.js';
import { compareScores, type RankingRule } from '../ranking/rule.js';
import { countingTest } from '../ranking/sets.js';
import { standingsOf, type Placing } from '../ranking/standings.js';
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
  /** On this instance. Null when unranked or excluded, and while no case of the instance is finished. */
  readonly score: number | null;
  /** As a baseline, or on a set that is not ranked. */
  readonly unranked: boolean;
  readonly excluded: 'none' | 'some' | 'all';
}

const isValid = (entry: Entry): entry is ValidEntry => entry.verdict.solution === 'valid';

export const compareSeeds = new Intl.Collator('en', { numeric: true }).compare;

export class Site {
  readonly rule: RankingRule;
  readonly order: CostOrder;
  /** Whether an instance is part of the standings. */
  readonly counts: (instance: string) => boolean;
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
  private readonly marks: ReadonlyMap<string, InstanceMarks>;
  private readonly entries: ReadonlyMap<string, readonly Entry[]>;

  constructor(
    readonly contest: Contest,
    readonly options: ReportOptions,
  ) {
    this.rule = ruleOf(contest);
    this.order = costOrder(contest.rules);
    this.counts = countingTest(contest.rules);
    this.standings = standingsOf(contest);
    const baselines = contest.unranked.filter(({ disqualified }) => !disqualified);
    this.shown = [...this.standings, ...baselines].map(({ solver }) => solver);
    const statistics = (this.statistics = this.rule.measure === 'prizes' ? null : statisticsOf(contest));
    this.evidence = statistics && statistics.pairs.length > 0 && !statistics.tooFewInstances ? statistics : null;
    this.competitor = roundOf(contest).competitor;
    const marks = marksByInstance(this.rule, contest);
    this.marks = new Map(marks.map((row) => [row.instance, row]));
    const pools = contest.rules.ranking === 'pooled' ? marks.map(({ counts }) => sum(counts)) : [];
    this.worstRank = Math.max(this.standings.length, ...pools);
    const bySeed = contest.entries.toSorted((a, b) => compareSeeds(a.seed, b.seed));
    this.entries = groupBy(bySeed, ({ instance, solver }) => JSON.stringify([instance, solver]));
  }

  showing(instance: string, solver: string): Showing {
    const entries = this.entries.get(JSON.stringify([instance, solver])) ?? [];
    const valid = entries.filter(isValid);
    const marks = this.marks.get(instance);
    const position = this.contest.solvers.indexOf(solver);
    const excluded = entries.filter((entry) => entry.excluded).length;
    return {
      solver,
      instance,
      entries,
      valid,
      best: valid.toSorted((a, b) => this.order(a.verdict, b.verdict))[0],
      score: marks && position >= 0 ? scoreOnOne(this.rule, marks, position) : null,
      unranked: position < 0 || !this.counts(instance),
      excluded: excluded === 0 ? 'none' : excluded < entries.length ? 'some' : 'all',
    };
  }

  /** In this instance's order: by the score on it, and where that does not decide, by the best cost. */
  showingsOn(instance: string): Showing[] {
    const byCost = ({ best: a }: Showing, { best: b }: Showing): number =>
      a && b ? this.order(a.verdict, b.verdict) : Number(!a) - Number(!b);
    return this.shown
      .map((solver) => this.showing(instance, solver))
      .sort((a, b) => compareScores(this.rule, a.score, b.score) || byCost(a, b));
  }
}
