import { expect, test } from 'vitest';
import { DEFAULT_RULES } from '../../../results/rules.js';
import { versionOf } from '../../../results/version.js';
import { checkRuns } from '../../../runner/verify/check-runs.js';
import { recordOf } from '../../support/records.mjs';

/** A site that shows no cost for a run with a save in time, and an invalid output after its budget. */
function statuses(formatVersion, outcome) {
  const limits = versionOf({ timeLimit: '5' });
  const verdict = { solution: 'invalid', reason: '?' };
  const timely = { solution: 'valid', infeasibility: 0, objective: 40, savedAtSeconds: 1 };
  const run = recordOf({ ...verdict, outcome, late: true, timely, limitsHash: limits.hash });
  const published = {
    ...{ formatVersion, round: 2, rules: { ...DEFAULT_RULES, lateSolutions: 'ignore' }, missingCases: 0 },
    ...{ solvers: ['a'], unranked: [], instances: ['School'] },
    entries: [{ solver: 'a', instance: 'School', seed: '1', excluded: false, verdict, run }],
  };
  const entrants = [{ name: 'a', contributed: [], ranked: true }];
  const provenance = { entrants, seeds: [1], limits: { [limits.hash]: limits.facts } };
  return checkRuns(published, provenance, { cases: [{}] }).map(({ status }) => status);
}

test('a site of data 1 verifies under the late rule of its release, with a warning, and no other does', () => {
  expect(statuses(1, 'finished')).toEqual(['ok', 'warn']);
  expect(statuses(1, 'timeout')).toEqual(['fail']);
  expect(statuses(2, 'finished')).toEqual(['fail']);
});
