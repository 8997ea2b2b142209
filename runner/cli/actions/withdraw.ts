import { readCompetition } from '../../competition/competition.js';
import { requireDatabase } from '../../competition/contest.js';
import { withRecording } from '../../competition/recording.js';
import { withdrawHandIn } from '../../rounds/withdrawing.js';
import { tell, warn } from '../terminal.js';

interface Options {
  readonly file: string;
  readonly submission: number;
  readonly reason?: string;
}

export async function withdraw({ file, submission: handIn, reason }: Options): Promise<void> {
  const competition = readCompetition(file);
  requireDatabase(competition);
  await withRecording(competition, warn, (results) => withdrawHandIn(results, handIn, reason?.trim() || null));
  tell(`Submission ${handIn} no longer counts. The leaderboard and "itc history" say that it was withdrawn.`);
}
