/** The standings in every format. */
import type { Contest, Scoreboard, Unranked } from '../contest.js';
import type { Screen } from '../grid.js';
import { ruleOf } from '../ranking/rule-of.js';
import type { RankingRule } from '../ranking/rule.js';
import { standingsOf, type Placing } from '../ranking/standings.js';
import { rankingName, type Ranking, type RankingName } from '../rules.js';
import type { Statistics } from '../statistics/statistics.js';
import { csvTable, json, type Column } from '../table.js';
import { costsPart } from './costs-part.js';
import type { CostSummary } from './costs.js';
import { latexSection } from './latex.js';
import { markdownSection } from './markdown.js';
import { awardsPart, byInstancePart, type InstanceStandings, type Part } from './parts.js';
import { standingColumns, standingNotes, statedRule } from './placings.js';
import { section } from './section.js';
import { terminalSection } from './terminal-section.js';
import { unrankedPart, type Baseline } from './unranked.js';

/** What a leaderboard adds to the standings. */
export interface Additions {
  readonly byInstance?: boolean;
  readonly costs?: boolean;
  readonly statistics?: boolean;
}

export interface LeaderboardOptions extends Additions {
  readonly format: 'table' | 'json' | 'csv' | 'markdown' | 'latex';
  /** For the format `table`. */
  readonly screen?: Screen;
}

/** What `itc leaderboard --format json` prints. */
export interface Leaderboard extends Pick<Scoreboard, 'name' | 'round' | 'missingCases' | 'caveats' | 'awards'> {
  readonly ranking: RankingName;
  /** Which way `score` goes. */
  readonly better: RankingRule['better'];
  /** The setting `ranking`, with every value. */
  readonly rule: Ranking;
  readonly maximize: boolean;
  /** The set to which the standings are narrowed. */
  readonly set: string | null;
  readonly standings: readonly Placing[];
  readonly provisional: boolean;
  readonly unranked: readonly Pick<Unranked, 'solver' | 'reason'>[];
  readonly baselines: readonly Baseline[];
  readonly byInstance?: readonly InstanceStandings[];
  readonly costs?: readonly CostSummary[];
  readonly statistics?: Statistics & { readonly summary: readonly string[] };
}

const SECTION_WRITERS = { table: terminalSection, markdown: markdownSection, latex: latexSection };

async function partsOf(
  contest: Contest,
  standings: readonly Placing[],
  options: LeaderboardOptions,
): Promise<Part<Partial<Leaderboard>>[]> {
  const { awards } = contest;
  const hasScores = ruleOf(contest).measure !== 'prizes';
  return [
    unrankedPart(contest),
    awards && awardsPart(awards, options.byInstance),
    hasScores && options.statistics && (await import('./statistics-part.js')).statisticsPart(contest),
    hasScores && options.byInstance && byInstancePart(contest, standings),
    options.costs && costsPart(contest, options.format, options.screen),
  ].filter((part) => typeof part === 'object');
}

/** The unranked have rows without a place. */
function standingsCsv(
  { unranked }: Scoreboard,
  columns: readonly Column<Placing>[],
  standings: readonly Placing[],
): string {
  if (unranked.length === 0) return csvTable(columns, standings);
  const cells = columns.map(({ key, value }): Column<Placing | Unranked> => ({
    key,
    value: (row) => ('place' in row ? value(row) : key === 'solver' ? row.solver : null),
  }));
  cells.push({ key: 'unranked', value: (row) => ('reason' in row ? row.reason : null) });
  return csvTable(cells, [...standings, ...unranked]);
}

export async function leaderboardOf(contest: Contest, additions: Additions = {}): Promise<Leaderboard> {
  const { name, round, rules, missingCases, caveats } = contest;
  const standings = standingsOf(contest);
  const base = {
    name,
    round,
    ranking: rankingName(rules.ranking),
    standings,
    provisional: missingCases > 0,
    missingCases,
    caveats,
  };
  const parts = await partsOf(contest, standings, { ...additions, format: 'json' });
  return parts.reduce<Leaderboard>((all, { fields }) => ({ ...all, ...fields }), {
    ...base,
    unranked: [],
    baselines: [],
    better: ruleOf(contest).better,
    rule: rules.ranking,
    maximize: rules.maximize ?? false,
    set: rules.onlySet ?? null,
  });
}

export async function formatLeaderboard(contest: Contest, options: LeaderboardOptions): Promise<string> {
  const { name, rules, missingCases } = contest;
  const { format, screen } = options;
  if (format === 'json') return json(await leaderboardOf(contest, options));
  const standings = standingsOf(contest);
  const parts = await partsOf(contest, standings, options);
  const columns = [...standingColumns(ruleOf(contest), standings), ...parts.flatMap((part) => part.columns)];
  if (format === 'csv') return parts.findLast(({ csv }) => csv)?.csv?.() ?? standingsCsv(contest, columns, standings);
  const subject = rules.onlySet === undefined ? name : `${name}, set ${rules.onlySet}`;
  const title = missingCases > 0 ? `${subject} (provisional)` : subject;
  const sections = [
    section(title, columns, standings, [...statedRule(contest), ...standingNotes(contest)]),
    ...parts.flatMap((part) => part.sections),
  ];
  return sections.map((one) => SECTION_WRITERS[format](one, screen)).join('\n');
}

/** What the leaderboard itself cannot say in this format: the command prints it to standard error. */
export function leaderboardMessages(
  board: Scoreboard,
  { format, costs, byInstance, statistics }: LeaderboardOptions,
): string[] {
  const messages = format === 'csv' ? standingNotes(board) : [];
  if (statistics && ruleOf(board).measure === 'prizes')
    messages.push('Round 1 has no statistics: prizes decide it, not average ranks.');
  if (format === 'csv' && costs && (byInstance || statistics))
    messages.push('CSV holds one table, here the costs. Leave out --costs for the ranks.');
  return messages;
}
