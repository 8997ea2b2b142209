import { describe, expect, test } from 'vitest';
import { budgetSeconds, CalibrationError, parseCalibration, WORKLOAD_VERSION } from '../../benchmark/calibration.js';
import { doubtsAbout } from '../../benchmark/doubts.js';
import { summarize } from '../../benchmark/summarize.js';

const saved = { formatVersion: 1, workloadVersion: WORKLOAD_VERSION, cpuSeconds: 12.5, spread: 0.01, machine: {} };
const text = (changes) => JSON.stringify({ ...saved, ...changes }, null, 2);

describe('a calibration file', () => {
  test('is taken as written, and extra fields are ignored', () => {
    expect(parseCalibration(`\ufeff${text({ samples: [1, 2], machine: { fans: 2 } })}`, 'r.json')).toEqual(saved);
  });

  test.each([
    ['', /^r\.json: .*empty/],
    ['{\n"cpuSeconds": 12,5\n}', /^r\.json:2: .*not valid JSON/],
    ['{"cpuSeconds": NaN}', /not valid JSON \(Unexpected token.*NaN/],
    ['null', /has no "formatVersion"/],
    [text({ cpuSeconds: undefined }), /has no "cpuSeconds"/],
    [text({ cpuSeconds: 0 }), /^r\.json:4: "cpuSeconds" must be a number above 0/],
    [text({ cpuSeconds: '12' }), /without quotes/],
    [text({ formatVersion: 2 }), /^r\.json:2: .*format 2.*Update/],
    [text({ workloadVersion: 99 }), /^r\.json:3: .*workload version 99/],
  ])('is refused: %#', (content, message) => {
    expect(() => parseCalibration(content, 'r.json')).toThrow(CalibrationError);
    expect(() => parseCalibration(content, 'r.json')).toThrow(message);
  });
});

test('a slower machine gets more whole seconds, and every machine at least one', () => {
  expect(budgetSeconds(1000, 10, 20)).toBe(2000);
  expect(budgetSeconds(1000, 30, 20)).toBe(667);
  expect(budgetSeconds(1, 30, 1)).toBe(1);
});

test('disturbed samples show in the spread and in a warning, not in the figure', () => {
  const timing = summarize([10, 500, 12, 11, 10]);
  expect(timing).toEqual({ cpuSeconds: 10, spread: 0.2 });
  expect(doubtsAbout(timing, 30)).toEqual([expect.stringContaining('unsteady: the spread is 20.0%')]);
  expect(doubtsAbout({ ...timing, spread: 0.01 }, 30)).toEqual([]);
});

test('the figure is the 5% point of the samples, and the spread is their middle half', () => {
  const samples = Array.from({ length: 101 }, (_, at) => 200 - at);
  expect(summarize(samples)).toEqual({ cpuSeconds: 105, spread: 50 / 105 });
});
