import { join } from 'node:path';
import { handIn } from '../../../runner/operations/hand-in.js';
import { addNote } from '../../../runner/operations/history.js';
import { runCompetition } from '../../../runner/operations/run.js';
import { sealCompetition } from '../../../runner/operations/seal.js';
import { withdraw } from '../../../runner/operations/withdraw.js';
import { answer, competitionWith, setCompetition, shell } from '../../support/competition.js';
import { archive, costing, group, instance } from '../../support/school.js';

const OTHER = { 'instances/other.xml': archive(instance({ id: 'Other' })) };

/** A sealed and finished Round 2 with a contributor, an invalid output, a baseline and a disqualified solver. */
export async function timedCup(more = {}) {
  const solvers = [
    shell('alpha', `echo '<working>'; ${answer(4)}; sleep 0.1; ${answer(1)}`),
    shell('bravo', answer(2), { contributed: ['Other'], env: { LEVEL: '3' } }),
    shell('broken', 'echo nonsense > "$2"'),
    shell('base', answer(3), { ranked: false }),
    shell('cheat', answer(0)),
  ];
  const settings = { name: 'Cup', solvers, ...more };
  const cup = competitionWith(settings, OTHER);
  await sealCompetition(cup, { out: join(cup, 'seal.json') });
  await runCompetition(cup);
  setCompetition(cup, { ...settings, solvers: solvers.with(4, { ...solvers[4], disqualified: 'Copied' }) });
  await addNote(cup, { note: 'A protest was rejected.', solver: 'bravo' });
  return cup;
}

/** A sealed Round 1 that is over. On School, bravo hands in alpha's cost before it; gone withdraws; slow is late. */
export async function prizeCup() {
  const solvers = ['alpha', 'bravo', 'gone', 'slow', 'idle'].map((name) => ({ name }));
  const entries = Object.fromEntries([0, 1].map((cost) => [`${cost}.xml`, archive('', group('g', costing(cost)))]));
  const cup = competitionWith(
    { name: 'Cup', round: 1, deadline: '2020-06-01T00:00Z', solvers },
    { ...OTHER, ...entries },
  );
  await sealCompetition(cup, { out: join(cup, 'seal.json') });
  const hand = (team, cost, day) =>
    handIn(cup, { team, paths: [join(cup, `${cost}.xml`)], received: `2020-${day}T00:00Z` });
  await hand('alpha', 1, '03-02');
  await hand('bravo', 1, '03-01');
  await withdraw(cup, { submission: (await hand('gone', 0, '03-03')).submission });
  await hand('slow', 0, '07-01');
  return cup;
}
