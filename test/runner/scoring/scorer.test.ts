import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
// Workers run built JavaScript, which the built scorer knows where to find.
import { Scorer } from '../../../dist/runner/scoring/scorer.js';
import { folderWith } from '../../support/itc.js';
import { costing, instance, solution } from '../../support/school.js';

const task = (xml) => ({
  instanceXml: instance(),
  output: { kind: 'file', bytes: Buffer.from(xml) },
  stdout: Buffer.from('log'),
  stderr: Buffer.alloc(0),
});

function scorerWith(options) {
  const scorer = new Scorer(options);
  onTestFinished(() => scorer.close());
  return scorer;
}

test('an output that cannot be scored within limits is invalid, is kept, and stops nothing else', async () => {
  const scorer = scorerWith({ heapMebibytes: 48 });
  const huge = solution(`<!-- -->${'<Event Reference="A"/>'.repeat(400_000)}`);
  const { verdict, files } = await scorer.score(task(huge));
  expect(verdict).toEqual({
    solution: 'invalid',
    reason: expect.stringMatching(/could not be scored within the limits on memory/),
  });
  expect(gunzipSync(files.output)).toHaveLength(huge.length);
  expect((await scorer.score(task(costing(3)))).verdict).toEqual({ solution: 'valid', infeasibility: 0, objective: 3 });
});

test('a worker that dies is a fault of the host, not a result', async () => {
  const workerFile = join(folderWith({ 'dies.mjs': 'export default () => process.exit(7);' }), 'dies.mjs');
  await expect(scorerWith({ workerFile }).score(task(costing(3)))).rejects.toMatchObject({
    name: 'HostFault',
    message: expect.stringMatching(/scoring worker died/),
  });
});
