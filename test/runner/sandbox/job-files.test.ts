import { chmodSync, lstatSync, readdirSync, readFileSync, readlinkSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { canSandbox } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';
import { MiB, runScript } from './jobs.js';

describe.skipIf(!canSandbox).each(['cgroup', 'proc', 'unconfined'])('the files of a job, under %s', (kind) => {
  test('the input can be the standard input, and the output can be there from the start', async () => {
    const output = { name: 'out.txt', content: Buffer.from(' and the output') };
    expect(await runScript(kind, 'cat - "$2"', { stdin: true, output })).toMatchObject({
      stdout: 'the input and the output',
    });
    expect(await runScript(kind, 'cat')).toMatchObject({ stdout: '', saved: 'missing' });
  });

  test('the working folder is a private copy, writable even if the original is not, with its times and without .git', async () => {
    const dir = folderWith({ 'logs/old': 'old\n', '.git/config': 'secret' });
    utimesSync(join(dir, 'logs/old'), 1000, 1000);
    chmodSync(join(dir, 'logs/old'), 0o400);
    const script = 'stat -c %Y logs/old; echo new >> logs/old; cat logs/old /itc/*/.git/*; ls -A; mv logs/old "$2"';
    expect(await runScript(kind, script, { dir })).toMatchObject({
      stdout: '1000\nold\nnew\nlogs\n',
      saved: 'old\nnew\n',
    });
    expect(readFileSync(join(dir, 'logs/old'), 'utf8')).toBe('old\n');
  });

  test('an observer is there first, and follows the output into a folder that is remade', async () => {
    const seen = [];
    const observe = (run) => {
      const look = () => {
        try {
          seen.push(readFileSync(run.outputPath, 'utf8'));
        } catch {
          seen.push('missing');
        }
      };
      look();
      run.watchOutput(look);
      return { finish: async () => seen.push(run.cpuSeconds()) };
    };
    const script = 'rm -r "${2%/*}"; mkdir "${2%/*}"; sleep 0.1; printf saved > "$2"; sleep 0.1';
    const { saved, cpuSeconds } = await runScript(kind, script, { observe });
    expect([saved, seen[0], seen.at(-2)]).toEqual(['saved', 'missing', 'saved']);
    expect(seen.at(-1)).toBeCloseTo(cpuSeconds, 2);
  });

  test("a link in place of the output's folder is not followed", async () => {
    const outside = folderWith({ 'out.txt': 'planted' });
    expect(await runScript(kind, `rmdir "\${2%/*}"; ln -s ${outside} "\${2%/*}"`)).toMatchObject({
      outcome: 'finished',
      saved: 'missing',
    });
  });

  test("a build's product is kept as plain files of the harness's user", async () => {
    const [dir, outside, kept] = [folderWith({ source: 'text' }), folderWith({ secret: 'secret' }), folderWith()];
    const script = `cp source program; chmod 6777 program; ln program twin; mkfifo fifo; ln -s ${outside} link
      mkdir shut; echo x > shut/file; echo x > "$(printf 'caf\\351')"; chmod 0 shut/file shut`;
    expect(await runScript(kind, script, { dir, keepWorkIn: kept })).toMatchObject({ outcome: 'finished' });
    expect(readdirSync(kept, 'latin1').sort()).toEqual(['café', 'link', 'program', 'shut', 'source', 'twin']);
    expect(lstatSync(join(kept, 'program'))).toMatchObject({ mode: 0o100755, nlink: 1, uid: process.getuid() });
    expect(statSync(join(kept, 'shut/file'))).toMatchObject({ mode: 0o100644, size: 2 });
    expect([readlinkSync(join(kept, 'link')), readdirSync(outside)]).toEqual([outside, ['secret']]);
  });

  test('a build cannot have another folder kept, or more than its limit', async () => {
    const [outside, kept] = [folderWith({ secret: 'secret' }), folderWith()];
    const swap = `cd ..; rmdir work; ln -s ${outside} work`;
    expect(await runScript(kind, swap, { keepWorkIn: kept })).toMatchObject({ outcome: 'crash' });
    expect(await runScript(kind, 'truncate -s 100G hole', { keepWorkIn: kept })).toMatchObject({
      outcome: 'output-limit',
    });
    expect(readdirSync(kept)).toEqual([]);
  });

  test('a submission larger than the limits is charged neither as memory nor as scratch space', async () => {
    const dir = folderWith({ large: Buffer.alloc(24 * MiB) });
    const limits = { memoryBytes: 16 * MiB, scratchBytes: 4 * MiB };
    const run = await runScript(kind, 'head -c 3000000 large > part; wc -c < large', { dir, limits });
    expect(run).toMatchObject({ outcome: 'finished', stdout: `${24 * MiB}\n`, stderr: '' });
  });
});
