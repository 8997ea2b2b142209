import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatRecording, Pace, parseRecording } from '../../solvers/program/pace.js';

/** The progress that each round is told, on a machine whose rounds take these times. */
function followClock(lengths) {
  const pace = new Pace();
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let elapsed = 0;
  const rounds = lengths.map((length) => {
    const truth = elapsed / total;
    pace.followClock(truth);
    elapsed += length;
    return { truth, told: pace.nextRound() };
  });
  return { pace, rounds };
}

function replay(text) {
  const recording = parseRecording(text);
  const pace = new Pace();
  const told = Array.from({ length: recording.rounds }, () => (pace.followRecording(recording), pace.nextRound()));
  return { pace, told };
}

test('a recording tells every round what the clock told it, however unevenly the machine ran', () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 1000 }), { maxLength: 400, size: 'max' });
  const property = fc.property(lengths, (times) => {
    const { pace, rounds } = followClock(times);
    const again = replay(formatRecording(pace));
    expect(again.told).toEqual(rounds.map(({ told }) => told));
    expect(formatRecording(again.pace)).toBe(formatRecording(pace));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('progress keeps to the clock, and never goes back, when the machine slows to a fifth half way', () => {
  const { rounds } = followClock([...Array(5000).fill(1), ...Array(1000).fill(5)]);
  expect(Math.max(...rounds.map(({ truth, told }) => Math.abs(truth - told)))).toBeLessThan(0.025);
  expect(rounds.filter(({ told }, at) => told < rounds[at - 1]?.told)).toEqual([]);
  expect(rounds.at(-1).told).toBeGreaterThan(0.995);
});

test('a bare number of rounds is spread over the whole schedule', () => {
  const { told } = replay('1000');
  expect(told[500]).toBeCloseTo(0.5, 2);
  expect(told.at(-1)).toBeGreaterThan(0.99);
});

test.each(['', '-1', '1.5', '5:1,,2', '5:1,', '5:3,3', '9007199254740992', `0:${Array(64).fill(0)}`])(
  '%j is no recording',
  (text) => expect(parseRecording(text)).toBeUndefined(),
);
