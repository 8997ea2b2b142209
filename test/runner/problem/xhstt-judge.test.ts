import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { XhsttJudge } from '../../../runner/problem/xhstt/judge.js';
import { folderWith } from '../../support/itc.js';
import { costing, instance, solution } from '../../support/school.js';

function judgeWith(options) {
  const judge = new XhsttJudge(options);
  onTestFinished(() => judge.close());
  return (xml) => judge.judge({ content: Buffer.from(instance()) }, Buffer.from(xml));
}

test('an output that cannot be scored within limits is invalid, and stops nothing else', async () => {
  const judge = judgeWith({ heapMebibytes: 48 });
  const huge = solution(`<!-- -->${'<Event Reference="A"/>'.repeat(400_000)}`);
  expect((await judge(huge)).verdict).toEqual({
    solution: 'invalid',
    reason: expect.stringMatching(/could not be scored within the limits on memory/),
  });
  expect((await judge(costing(3))).verdict).toEqual({ solution: 'valid', infeasibility: 0, objective: 3 });
});

test('a worker that dies is a fault of the host, not a result', async () => {
  const workerFile = join(folderWith({ 'dies.mjs': 'export default () => process.exit(7);' }), 'dies.mjs');
  await expect(judgeWith({ workerFile })(costing(3))).rejects.toMatchObject({
    name: 'HostFault',
    message: expect.stringMatching(/scoring worker died/),
  });
});
