/** What every page may look up: the contest, indexed and ranked once. */
import type { Cost } from '../../support/cost.js';
import { groupBy } from '../../support/group-by.js';
import { naturalOrder } from '../../support/natural-order.js';
import type { Contest, Entry } from '../contest.js';
import { costOrder, type CostOrder } from '../ranking/cost-order.js';
import { marksByInstance, scoreOnOne, type InstanceMarks } from '../ranking/instance-marks.js';
import { ruleOf } from '../ranking/rule-of.js';
import { compareScores, type RankingRule } from '../ranking/rule.js';
import { countingTest } from '../ranking/sets.js';
import { standingsOf, type Placing } from '../ranking/standings.js';
import { roundOf } from '../rounds/round-of.js';
import { Race } from '../rounds/timed/race.js';
import { sum } from '../statistics/mid-ranks.js';
import { statisticsOf, type Statistics } from '../statistics/statistics.js';
import { versionsUsed, type VersionsUsed } from '../versions-used.js';
import { paths } from './paths.js';

/** Plain data: a site is a pure function of its contest and these. */
export interface ReportOptions {
  /** In place of the contest's name. */
  readonly title?: string | undefined;
  /** Publish what the solvers printed, too. */
  readonly logs?: boolean | undefined;
  /** Where this is one of several rounds: the title of their front page, which is one folder up. */
  readonly partOf?: string | undefined;
  /** With `partOf`: the folders of all the rounds. */
  readonly rounds?: readonly string[] | undefined;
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
  /** Why a team has no solution here, where it has none. */
  readonly absence: string | undefined;
}

const isValid = (entry: Entry): entry is ValidEntry => entry.verdict.solution === 'valid';

const SET_ASIDE = { withdrawn: 'withdrawn', late: 'after the deadline' };

export class Site {
  readonly rule: RankingRule;
  readonly order: CostOrder;
  /** Whether an instance is part of the standings. */
  readonly counts: (instance: string) => boolean;
  readonly standings: readonly Placing[];
  /** Those whose results are shown: the standings, and then the baselines. */
  readonly shown: readonly string[];
  /** It is withheld, and has nothing public to rank. */
  readonly awaitsResults: boolean;
  /** Null in Round 1, which prizes decide, and while it awaits results. */
  readonly statistics: Statistics | null;
  /** The statistics, where there are enough instances for intervals, chances and the diagram to mean something. */
  readonly evidence: Statistics | null;
  /** The far end of a scale of ranks. Pooled ranks go up to the number of runs on an instance. */
  readonly worstRank: number;
  /** What the competitors are called: in Rounds 1 and 3 teams hand in solutions, and no solver is run. */
  readonly competitor: 'Solver' | 'Team';
  /** The versions that the runs were made with. */
  readonly used: VersionsUsed;
  /** Where runs have saves. */
  readonly race: Race | undefined;
  private readonly marks: ReadonlyMap<string, InstanceMarks>;
  private readonly entries: ReadonlyMap<string, readonly Entry[]>;
  private readonly showings = new Map<string, Map<string, Showing>>();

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
    this.awaitsResults = contest.withheld !== undefined && contest.cases.length === 0;
    const statistics = (this.statistics =
      this.rule.measure === 'prizes' || this.awaitsResults ? null : statisticsOf(contest));
    this.evidence = statistics && statistics.pairs.length > 0 && !statistics.tooFewInstances ? statistics : null;
    this.competitor = roundOf(contest).competitor;
    const marks = marksByInstance(this.rule, contest);
    this.marks = new Map(marks.map((row) => [row.instance, row]));
    const pools = contest.rules.ranking === 'pooled' ? marks.map(({ counts }) => sum(counts)) : [];
    this.worstRank = Math.max(this.standings.length, ...pools);
    this.race = contest.earlier && new Race(contest, contest.earlier.timeLimit);
    this.used = versionsUsed(contest.entries.flatMap(({ run }) => run ?? []));
    this.entries = groupBy(contest.entries, ({ instance }) => instance);
  }

  /** Its path, where the site holds the instances. */
  instanceFile(id: string): string | undefined {
    const { files } = this.contest;
    return files && paths.instanceFile(id, files.fileName(id));
  }

  /** In the contest's order, those of the disqualified too. */
  entriesOn(instance: string): readonly Entry[] {
    return this.entries.get(instance) ?? [];
  }

  showing(instance: string, solver: string): Showing {
    const own = this.showings.get(instance) ?? this.showings.set(instance, new Map()).get(instance)!;
    return own.get(solver) ?? own.set(solver, this.newShowing(instance, solver)).get(solver)!;
  }

  private absenceOf(instance: string, solver: string, entries: readonly Entry[]): string | undefined {
    if (this.competitor !== 'Team' || entries.some(({ verdict }) => verdict.solution !== 'missing')) return undefined;
    const why = this.contest.setAside?.find((one) => one.solver === solver && one.instance === instance)?.why;
    return why ? SET_ASIDE[why] : 'nothing handed in';
  }

  private newShowing(instance: string, solver: string): Showing {
    const entries = this.entriesOn(instance)
      .filter((entry) => entry.solver === solver)
      .sort((a, b) => naturalOrder(a.seed, b.seed));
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
      absence: this.absenceOf(instance, solver, entries),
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
