import { expect, test } from 'vitest';
import { CpuClock } from '../../../runner/sandbox/measuring/cpu-clock.js';

const process = (pid, ownSeconds, childSeconds = 0, childFaults = 0) => ({
  ...{ pid, startTime: 0, ownSeconds, ownFaults: 10, childSeconds, childFaults },
});

/** Each reading is the wall time, the core's busy time, and one list of processes or several in turn. */
function readings(...steps) {
  let [wallSeconds, busySeconds] = [0, 100];
  const [now, busy] = [() => wallSeconds * 1000, () => busySeconds];
  const clock = new CpuClock([process(1, 0.5)], undefined, now, busy);
  const seconds = steps.map(([wall, used, ...lists]) => {
    [wallSeconds, busySeconds] = [wall, 100 + used];
    return clock.read(() => (lists.length > 1 ? lists.shift() : lists[0]));
  });
  return { seconds, estimated: clock.estimated };
}

test('a run whose children are waited for is charged its own time, however busy its core is', () => {
  expect(
    readings(
      [2, 2, [process(1, 0.5), process(2, 1)]],
      [3, 3, [process(1, 0.5, 2, 10), { ...process(2, 2), beingReaped: true }]],
      // The child is reaped just after its parent has been read.
      [4, 4, [process(1, 0.5)], [process(1, 0.5, 2, 10)]],
    ),
  ).toEqual({ seconds: [1, 1, 2], estimated: false });
});

test("the core's busy time is charged while children go unwaited, and no longer", () => {
  expect(
    readings(
      [1, 1, [process(1, 0.5), process(2, 0.25)]],
      [2, 2, [process(1, 0.5), process(9, 0.25)]],
      [3, 3, [process(1, 0.5)]],
      [5, 3.5, [process(1, 0.5)]],
      [9, 7, [process(1, 1.5)]],
    ),
  ).toEqual({ seconds: [0.25, 1.25, 2.25, 2.75, 3.75], estimated: true });
});
