/** The standings in every format. */
import type { Scoreboard } from '../contest.js';
import { csvTable, json } from '../table.js';
import { awardColumns } from './awards.js';
import { latexSection } from './latex.js';
import { markdownSection } from './markdown.js';
import { awardsPart, byInstancePart, type Part } from './parts.js';
import { section } from './section.js';
import { standingColumns, standingNotes, standingsOf, type Placing } from './standings.js';
import { terminalSection } from './terminal.js';

export interface LeaderboardOptions {
  readonly format: 'table' | 'json' | 'csv' | 'markdown' | 'latex';
  readonly byInstance?: boolean;
  readonly statistics?: boolean;
}

const SECTION_WRITERS = { table: terminalSection, markdown: markdownSection, latex: latexSection };

async function partsOf(board: Scoreboard, standings: readonly Placing[], options: LeaderboardOptions): Promise<Part[]> {
  if (board.awards) return [awardsPart(board.awards)];
  const parts = options.byInstance ? [byInstancePart(board, standings)] : [];
  if (options.statistics) parts.unshift((await import('./statistics-part.js')).statisticsPart(board));
  return parts;
}

export async function formatLeaderboard(board: Scoreboard, options: LeaderboardOptions): Promise<string> {
  const { name, round, missingCases, caveats, awards } = board;
  const standings = standingsOf(board);
  const parts = await partsOf(board, standings, options);
  if (options.format === 'json') {
    const base = { name, round, standings, provisional: missingCases > 0, missingCases, caveats };
    return json(parts.reduce((all, { fields }) => ({ ...all, ...fields }), base));
  }
  const columns = [...standingColumns(standings), ...parts.flatMap((part) => part.columns)];
  if (options.format === 'csv') {
    return awards && options.byInstance ? csvTable(awardColumns, awards) : csvTable(columns, standings);
  }
  const title = missingCases > 0 ? `${name} (provisional)` : name;
  const sections = [
    section(title, columns, standings, standingNotes(board)),
    ...parts.flatMap((part) => part.sections),
  ];
  return sections.map(SECTION_WRITERS[options.format]).join('\n');
}

/** What the leaderboard itself cannot say in this format: the command prints it to standard error. */
export function leaderboardMessages(board: Scoreboard, { format, statistics }: LeaderboardOptions): string[] {
  const messages = format === 'csv' ? standingNotes(board) : [];
  if (statistics && board.awards) messages.push('Round 1 has no statistics: prizes decide it, not average ranks.');
  return messages;
}
