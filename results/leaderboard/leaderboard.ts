/** The standings in every format. */
import type { Contest, Scoreboard, Unranked } from '../contest.js';
import type { Screen } from '../grid.js';
import { csvTable, json, type Column } from '../table.js';
import { costsPart } from './costs-part.js';
import { latexSection } from './latex.js';
import { markdownSection } from './markdown.js';
import { awardsPart, byInstancePart, type Part } from './parts.js';
import { section } from './section.js';
import { POOLED_RULE, standingColumns, standingNotes, standingsOf, type Placing } from './standings.js';
import { terminalSection } from './terminal.js';
import { unrankedPart } from './unranked.js';

export interface LeaderboardOptions {
  readonly format: 'table' | 'json' | 'csv' | 'markdown' | 'latex';
  readonly byInstance?: boolean;
  readonly costs?: boolean;
  readonly statistics?: boolean;
  /** For the format `table`. */
  readonly screen?: Screen;
}

const SECTION_WRITERS = { table: terminalSection, markdown: markdownSection, latex: latexSection };

async function partsOf(contest: Contest, standings: readonly Placing[], options: LeaderboardOptions): Promise<Part[]> {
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

export async function formatLeaderboard(contest: Contest, options: LeaderboardOptions): Promise<string> {
  const { name, round, rules, missingCases, caveats } = contest;
  const { format, screen } = options;
  const standings = standingsOf(contest);
  const parts = await partsOf(contest, standings, options);
  if (format === 'json') {
    const base = {
      name,
      round,
      ranking: rules.ranking,
      standings,
      provisional: missingCases > 0,
      missingCases,
      caveats,
    };
    return json(parts.reduce((all, { fields }) => ({ ...all, ...fields }), base));
  }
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
