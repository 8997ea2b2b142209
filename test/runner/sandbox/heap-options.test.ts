import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { solverEnvironment } from '../../../runner/sandbox/surroundings/environment.js';
import { has } from '../../support/competition.js';

const MiB = 2 ** 20;
const java = process.env.JAVA ?? 'java';

const environmentOf = (command, env) =>
  solverEnvironment({ program: { command, env }, limits: { memoryBytes: 512 * MiB } }, { path: process.env.PATH });

// A JDK that ignores MaxRAM sizes the heap as any JDK does that is not given it.
describe.skipIf(!has('java')).each([
  ['heeds', (options) => options],
  ['ignores', (options) => options.replace(/-XX:MaxRAM=\S+/, '')],
])('under 512 MiB, a JVM that %s MaxRAM', (_, asSeen) => {
  test.each([
    [[], {}, 384],
    [[], { JAVA_TOOL_OPTIONS: '-Dfile.encoding=UTF-8' }, 384],
    [[], { JAVA_TOOL_OPTIONS: '-Xmx100m' }, 100],
    [['-Xmx448m'], {}, 448],
    [['-Xms448m'], {}, 448],
    [['-XX:MaxRAMPercentage=87.5'], {}, 448],
    [[], { JAVA_TOOL_OPTIONS: '-XX:MaxRAMPercentage=50.0' }, 256],
  ])('with the options %j and the env %j has a heap of %d MiB', (options, own, heap) => {
    const env = environmentOf([java, ...options], own);
    env.JAVA_TOOL_OPTIONS = asSeen(env.JAVA_TOOL_OPTIONS);
    const { stdout } = spawnSync(java, [...options, '-XX:+PrintFlagsFinal', '-version'], { env, encoding: 'utf8' });
    expect(/ MaxHeapSize +:?= (\d+)/.exec(stdout)[1] / MiB).toBe(heap);
  });
});

test("a solver's own NODE_OPTIONS keep the heap within the limit, unless they size it or are empty", () => {
  const heapWith = (NODE_OPTIONS) => {
    const env = environmentOf(['node'], { NODE_OPTIONS });
    return spawnSync(process.execPath, ['-p', 'v8.getHeapStatistics().heap_size_limit'], { env }).stdout / MiB;
  };
  expect(heapWith('--no-warnings') - heapWith('--max-old-space-size=100')).toBe(284);
  expect(environmentOf(['node'], { NODE_OPTIONS: '' }).NODE_OPTIONS).toBe('');
});
