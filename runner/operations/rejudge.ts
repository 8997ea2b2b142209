import { operate, type Control } from '../caller.js';
import { readCompetition, type CompetitionSource } from '../competition/competition.js';
import { stepOf, STEPS, type Rejudgement, type RejudgeOptions, type Step } from '../rejudge/steps.js';
import { warnOfBreaches } from '../session/seal-state.js';
import { TO_RUN, TO_WRITE, withSession, type Opening } from '../session/session.js';

const ALONE: Opening = { ...TO_WRITE, locks: true };

/** Only repeating needs the submissions, so the rest works on a copy of the competition file and the database. */
const OPENINGS: Readonly<Record<Step, Opening>> = {
  repeat: { ...TO_RUN, request: 'repeat' },
  defer: { ...ALONE, request: 'repeat' },
  rescore: ALONE,
  discard: ALONE,
  review: ALONE,
};

export function rejudge(source: CompetitionSource, options: RejudgeOptions & Control = {}): Promise<Rejudgement> {
  return operate(options, (caller) => {
    const step = stepOf(options);
    return withSession(readCompetition(source), OPENINGS[step], caller, async (session) => {
      const done = await STEPS[step](session, options);
      warnOfBreaches(session, { newcomers: false });
      return done;
    });
  });
}
