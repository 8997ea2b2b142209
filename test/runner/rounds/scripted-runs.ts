/**
 * Stands in for making runs, where a test needs hundreds of them and is about what happens to them afterwards. A
 * solver's folder holds a file `costs`, such as "3 1 x", from which each run takes the next; "x" is a failure.
 */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { versionLookup } from '../../../runner/rejudge/run-staging.js';
import { recordOf } from '../../support/records.mjs';
import { costing } from '../../support/school.js';

/** Runs stay pending once `left` is used up. */
export const script = { left: Infinity, made: 0 };

export const scripted = (name, more = {}) => ({ name, dir: name, command: ['true'], ...more });

export async function runLocally(session, keys, { state }) {
  const { competition, store, lineup } = session;
  const versionsNow = versionLookup(session);
  const sorted = [...keys].sort((a, b) => `${a.instance} ${a.seed}`.localeCompare(`${b.instance} ${b.seed}`));
  const turns = new Map();
  for (const key of sorted) {
    if (lineup.entrants.find(({ name }) => name === key.solver).disqualified) continue;
    if (script.left-- <= 0) throw new Error('Cut short.');
    script.made++;
    const costs = readFileSync(competition.locate(`${key.solver}/costs`), 'utf8').split(' ');
    turns.set(key.solver, (turns.get(key.solver) ?? -1) + 1);
    const objective = Number(costs[turns.get(key.solver) % costs.length]);
    const failed = Number.isNaN(objective);
    const verdict = failed ? { outcome: 'crash', solution: 'missing' } : { objective };
    const output = failed ? null : gzipSync(costing(objective, { instance: key.instance }));
    const record = recordOf({ ...key, ...verdict, ...versionsNow(key), finishedAt: new Date().toISOString() });
    store.runs.add(record, { output, stdout: gzipSync(''), stderr: gzipSync('') }, state);
  }
}
