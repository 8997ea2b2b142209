/** The standings at each checkpoint, as `earlier.at` gives them, without ever holding more than one instance's saves. */
import { groupBy } from '../../../support/group-by.js';
import { checkpoints, savesAt, secondsOnHost } from '../../checkpoints.js';
import type { Contest, Entry } from '../../contest.js';
import { verdictUnder } from '../../late-rule.js';
import { resultOf, resultOfCost } from '../../ranking/cases.js';
import { whereScored } from '../../ranking/formula.js';
import { scoreOn, sumMarks, type InstanceSums } from '../../ranking/instance-marks.js';
import { ruleOf } from '../../ranking/rule-of.js';
import { compareScores, type CaseResult, type RankingRule, type TestCase } from '../../ranking/rule.js';
import { rowsOf } from './case-rows.js';
import { hasEndedBy } from './earlier.js';

export interface RacePlacing {
  readonly place: number;
  readonly solver: string;
  readonly score: number | null;
}

/** At one time: none where no case is known then, and undefined where a formula gives no number. */
type MarksThen = readonly InstanceSums[] | undefined;

export class Race {
  readonly times: readonly number[];
  /** The place in `times` of the first by which some ranked run had saved, as far as the instances have been taken. */
  firstSave = Infinity;
  private readonly rule: RankingRule;
  private readonly rows: ReadonlyMap<string, readonly Entry[][]>;
  private readonly marks = new Map<string, readonly MarksThen[]>();

  constructor(
    private readonly contest: Contest,
    private readonly timeLimit: number,
  ) {
    this.times = checkpoints(timeLimit);
    this.rule = ruleOf(contest);
    this.rows = groupBy(rowsOf(contest), (row) => row[0]!.instance);
  }

  /** Works out an instance's part. Calling it while that instance's saves are at hand saves loading them again. */
  take(instance: string): readonly MarksThen[] {
    const known = this.marks.get(instance);
    if (known) return known;
    const rows = (this.rows.get(instance) ?? []).map((row) => ({
      seed: row[0]!.seed,
      courses: row.map((entry) => this.courseOf(entry)),
    }));
    const marks = this.times.map((_, time) => {
      const cases = rows
        .map(({ seed, courses }) => ({ instance, seed, results: courses.map((course) => course[time]) }))
        .filter((one): one is TestCase & typeof one => !one.results.includes(undefined));
      return cases.length === 0
        ? []
        : whereScored(() => [
            { ...sumMarks(this.rule, instance, this.rule.marks(cases)), cases: { length: cases.length } },
          ]);
    });
    this.marks.set(instance, marks);
    return marks;
  }

  /** For each of `times`, best first. Undefined where a formula gives no number. */
  standings(): (RacePlacing[] | undefined)[] {
    const { rule, contest } = this;
    const byInstance = contest.instances.map((instance) => this.take(instance));
    return this.times.map((_, time) => {
      if (byInstance.some((marks) => marks[time] === undefined)) return undefined;
      const table = byInstance.flatMap((marks) => marks[time]!);
      const scored = contest.solvers
        .map((solver, at) => ({ solver, score: scoreOn(rule, table, at) }))
        .sort((a, b) => compareScores(rule, a.score, b.score));
      return scored.map((row) => ({
        ...row,
        place: scored.findIndex(({ score }) => compareScores(rule, score, row.score) === 0) + 1,
      }));
    });
  }

  /** An entry's result at each time, or undefined where that is not known. */
  private courseOf(entry: Entry): (CaseResult | undefined)[] {
    const { rules } = this.contest;
    const run = entry.run!;
    const onHost = this.times.map((seconds) => secondsOnHost(seconds, this.timeLimit, run));
    const saves = entry.loadSaves && savesAt(entry.loadSaves(), onHost);
    const first = saves?.findIndex(Boolean) ?? -1;
    if (first >= 0) this.firstSave = Math.min(this.firstSave, first);
    const last = resultOf({ ...entry, verdict: verdictUnder('ignore', run) }, rules);
    return onHost.map((seconds, time) => {
      const save = saves?.[time];
      const result = hasEndedBy(seconds, run) ? last : save ? resultOfCost(save, rules) : saves && 'failed';
      return result && entry.excluded ? 'excluded' : result;
    });
  }
}
