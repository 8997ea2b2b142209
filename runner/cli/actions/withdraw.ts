import { withStore } from '../../../results/store/store.js';
import { InputError } from '../../../support/errors.js';
import { readCompetition } from '../../competition/competition.js';
import { requireDatabase } from '../../competition/contest.js';
import { tell } from '../terminal.js';

export async function withdraw({
  file,
  submission,
}: {
  readonly file: string;
  readonly submission: number;
}): Promise<void> {
  const competition = readCompetition(file);
  requireDatabase(competition);
  if (!(await withStore(competition.database, 'write', ({ handIns }) => handIns.withdraw(submission, new Date())))) {
    throw new InputError(
      `There is no submission ${submission}, or it is withdrawn already. "itc results" gives the numbers.`,
    );
  }
  tell(`Submission ${submission} no longer counts. The leaderboard says that solutions were withdrawn.`);
}
