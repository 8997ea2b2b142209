import { withdraw as withdrawHandIn, type WithdrawOptions } from '../../operations/withdraw.js';
import { attend } from '../attend.js';
import { tell } from '../terminal.js';

export async function withdraw(options: WithdrawOptions & { readonly file: string }): Promise<void> {
  await attend((control) => withdrawHandIn(options.file, { ...options, ...control }));
  tell(
    `Submission ${options.submission} no longer counts. The leaderboard and "itc history" say that it was withdrawn.`,
  );
}
