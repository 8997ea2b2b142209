import { readdirSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { WatchThread } from '../../../runner/execution/watch/watch-thread.js';
import { unconfinedSandbox } from '../../../runner/sandbox/unconfined.js';

function targetOf(fd) {
  try {
    return readlinkSync(`/proc/self/fd/${fd}`);
  } catch {
    return '';
  }
}

test.skipIf(process.platform !== 'linux')(
  'a thread that is closed while it loads leaves none of its modules open',
  async () => {
    for (let delay = 10; delay <= 150; delay += 10) {
      const thread = new WatchThread(unconfinedSandbox);
      await sleep(delay);
      await thread.close();
    }
    expect(readdirSync('/proc/self/fd').map(targetOf)).not.toContainEqual(expect.stringMatching(/\/dist\/.*\.js$/));
  },
);
