import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { anneal } from '../../solvers/anneal/solver.js';
import { lateAcceptance } from '../../solvers/late-acceptance/solver.js';
import { parseCall } from '../../solvers/program/arguments.js';
import { runSolver } from '../../solvers/program/run-on-files.js';
import { random } from '../../solvers/random/solver.js';
import { SearchState } from '../../solvers/search-methods/state.js';
import { compareCosts, formatCost } from '../../support/cost.js';
import { readArchive, readInstance } from '../../xhstt/read/archive.js';
import { scoreSolution } from '../../xhstt/score/score.js';
import { writeSolution } from '../../xhstt/write/solution.js';
import { folderWith } from '../support/itc.js';
import { generated, judgeOutput, real, rejudge, sample } from './archives.js';

const small = sample('small');

async function run(solver, input, rounds, options = {}) {
  const { output = join(folderWith(), 'out.xml') } = options;
  const result = await runSolver(solver, parseCall([input, output, '10', '1', `${rounds}`], options));
  const text = readFileSync(output, 'utf8');
  return { ...result, output, text, cost: judgeOutput(Buffer.from(text), result.solution.instance) };
}

test('white space in the instance does not change a run', async () => {
  const spaced = join(folderWith({ 'in.xml': readFileSync(small, 'utf8').replaceAll('><', '>\r\n\t\t<') }), 'in.xml');
  for (const solver of [anneal, lateAcceptance]) {
    expect((await run(solver, spaced, 10)).text).toBe((await run(solver, small, 10)).text);
  }
});

test('a target ends the run in the round that reaches it, and the recording repeats that', async () => {
  const reached = await run(anneal, small, 1000, { target: '0/150' });
  expect(compareCosts(reached.cost, { infeasibility: 0, objective: 150 })).toBeLessThanOrEqual(0);
  expect(reached.rounds).toBeLessThan(100);
  expect((await run(anneal, small, /rounds=(\S+)/.exec(reached.text)[1])).text).toBe(reached.text);
});

describe('--from', () => {
  test('takes the best valid solution of the instance, and no solver gives back a worse one', async () => {
    const [poor, good] = [await run(random, small, 1), await run(anneal, small, 40)];
    const id = good.solution.instance.id;
    const invalid = `<Solution Reference="${id}"><Events><Event Reference="no such"/></Events></Solution>`;
    const parts = [
      '<Solution Reference="another school"/>',
      invalid,
      ...[poor, good, poor].map(({ solution }) => writeSolution(solution)),
    ];
    const from = join(folderWith({ 'known.xml': parts.join('') }), 'known.xml');
    expect((await run(anneal, small, 0, { from })).cost).toEqual(good.cost);
    for (const solver of [anneal, lateAcceptance, random]) {
      expect(compareCosts((await run(solver, small, 3, { from })).cost, good.cost)).toBeLessThanOrEqual(0);
    }
  });

  test('improves a file in place', async () => {
    const { output, cost } = await run(anneal, small, 3);
    expect(compareCosts((await run(anneal, small, 40, { from: output, output })).cost, cost)).toBeLessThan(0);
  });

  test('refuses a file with no valid solution, says why, and leaves the output alone', async () => {
    const xml = `<Solution Reference="${readInstance(small).id}"><Events><Event Reference="lost"/></Events></Solution>`;
    const from = join(folderWith(), 'known.xml');
    writeFileSync(from, xml);
    await expect(run(anneal, small, 1, { from, output: from })).rejects.toThrow(/no valid solution.*lost/s);
    expect(readFileSync(from, 'utf8')).toBe(xml);
  });

  test('the engine takes in any solution, even one that parts linked events, and knows what it then costs', () => {
    for (const instance of generated.map(({ file }) => readInstance(file))) {
      const from = random.start({ instance, seed: 1 }).best();
      const state = new SearchState({ instance, seed: 1, from });
      for (let attempt = 0; attempt < 200; attempt++) state.attempt(10);
      expect(state.best).toMatchObject(rejudge(state.best.toSolution()));
    }
  });

  test.skipIf(real.length === 0).each(['AU-TE-99.xml', 'ES-SS-08.xml'])('the engine holds the record of %s', (name) => {
    const from = readArchive(real.find((school) => school.name === name).file).solutions.at(-1).solution;
    const { best } = new SearchState({ instance: from.instance, seed: 1, from });
    expect(formatCost(best)).toBe(formatCost(scoreSolution(from)));
  });
});
