import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { folderWith, itc, itcJson, startItc } from '../support/itc.js';
import { generated } from './archives.js';

const { file } = generated[0];

describe('itc solve', () => {
  test('prints the cost that itc evaluate finds', async () => {
    const out = join(folderWith(), 'out.xml');
    const { code, stdout } = await itc(['solve', file, out, '1', '7']);
    expect(code).toBe(0);
    const { infeasibility, objective } = (await itcJson(['evaluate', file, out])).at(-1);
    expect(stdout).toContain(`cost ${infeasibility}/${objective} `);
  });

  test.each(['SIGTERM', 'SIGINT'])('on %s it saves, prints the cost and ends well', async (signal) => {
    const out = join(folderWith(), 'out.xml');
    const { child, done } = startItc(['solve', file, out, '1000', '7']);
    while (!existsSync(out) && child.exitCode === null) await sleep(10);
    child.kill(signal);
    const { code, stdout } = await done;
    expect(code).toBe(0);
    const { infeasibility, objective } = (await itcJson(['evaluate', file, out])).at(-1);
    expect(stdout).toContain(`cost ${infeasibility}/${objective} `);
  });

  test.each([
    [[file, 'out.xml', '0', '1'], 'SECONDS must be a whole number'],
    [[file, 'out.xml', '1', '1.5'], 'SEED must be a whole number'],
    [[file, 'out.xml', '1', '1', '--solver', 'best'], 'greedy'],
    [[file, 'out.xml', '1', '1', '--target', '27'], 'such as 0/27'],
    [[file, 'out.xml', '1', '1', '--rounds', '5:9'], 'ROUNDS must be'],
    [['absent.xml', 'out.xml', '1', '1'], 'absent.xml'],
    [['school.xml', './school.xml', '1', '1'], 'is the input'],
  ])('refuses wrong call %#', async (args, message) => {
    const { code, stderr } = await itc(['solve', ...args], { cwd: folderWith({ 'school.xml': readFileSync(file) }) });
    expect(code).toBe(2);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });
});
