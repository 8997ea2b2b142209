/** The standings in every format. */
import type { Contest, Scoreboard, Unranked } from '../contest.js';
import type { Screen } from '../grid.js';
import type { Rules } from '../rules.js';
import type { Statistics } from '../statistics/statistics.js';
import { csvTable, json, type Column } from '../table.js';
import { costsPart } from './costs-part.js';
import type { CostSummary } from './costs.js';
import { latexSection } from './latex.js';
import { markdownSection } from './markdown.js';
import { awardsPart, byInstancePart, type InstanceStandings, type Part } from './parts.js';
import { POOLED_RULE, standingColumns, standingNotes, standingsOf, type Placing } from './placings.js';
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
  readonly ranking: Rules['ranking'];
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
  return [
    unrankedPart(contest),
    awards && awardsPart(awards, options.byInstance),
    !awards && options.statistics && (await import('./statistics-part.js')).statisticsPart(contest),
    !awards && options.byInstance && byInstancePart(contest, standings),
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
  const base = { name, round, ranking: rules.ranking, standings, provisional: missingCases > 0, missingCases, caveats };
  const parts = await partsOf(contest, standings, { ...additions, format: 'json' });
  return parts.reduce<Leaderboard>((all, { fields }) => ({ ...all, ...fields }), {
    ...base,
    unranked: [],
    baselines: [],
  });
}

export async function formatLeaderboard(contest: Contest, options: LeaderboardOptions): Promise<string> {
  const { name, rules, missingCases } = contest;
  const { format, screen } = options;
  if (format === 'json') return json(await leaderboardOf(contest, options));
  const standings = standingsOf(contest);
  const parts = await partsOf(contest, standings, options);
  const columns = [...standingColumns(standings), ...parts.flatMap((part) => part.columns)];
  if (format === 'csv') return parts.findLast(({ csv }) => csv)?.csv?.() ?? standingsCsv(contest, columns, standings);
  const title = missingCases > 0 ? `${name} (provisional)` : name;
  const rule = rules.ranking === 'pooled' && !contest.awards ? [POOLED_RULE] : [];
  const sections = [
    section(title, columns, standings, [...rule, ...standingNotes(contest)]),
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
  if (statistics && board.awards) messages.push('Round 1 has no statistics: prizes decide it, not average ranks.');
  if (format === 'csv' && costs && (byInstance || statistics))
    messages.push('CSV holds one table, here the costs. Leave out --costs for the ranks.');
  return messages;
}
