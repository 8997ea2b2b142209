import { execSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { mayNotHaveStarted } from '../../../runner/sandbox/enforcing/decisions.js';
import { trial } from '../../../runner/sandbox/probe.js';
import { whyCannotStart } from '../../../runner/sandbox/startable.js';
import { canSandbox } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';
import { sandboxOf } from './jobs.js';

const programIn = (dir, ...command) => ({ command, dir, mounts: [], env: {} });

describe.skipIf(!canSandbox)('a command that cannot start', () => {
  test.each([
    ['proc', ['./my run.sh'], '\ufeff#!/bin/sh\r\necho ran\r\n', /byte-order mark and Windows line ends/],
    ['proc', ['./my run.sh'], 'true\r\necho ran\r\n', /has Windows line ends/],
    ['proc', ['sh', 'run.sh'], '\ufeffecho ran\n', /has a byte-order mark,/],
    ['unconfined', ['bash', 'run.sh'], '#!/bin/sh\r\necho ran\r\n', /has Windows line ends/],
  ])('under %s, %j saved as %j, runs after the remedy that is named', async (kind, command, text, fault) => {
    const dir = folderWith({ [command.at(-1)]: text });
    const [program, sandbox] = [programIn(dir, ...command), await sandboxOf(kind)];
    const obstacle = await whyCannotStart(program, sandbox);
    expect(obstacle).toMatch(fault);
    execSync(obstacle.split('run: ')[1], { cwd: dir });
    expect((await trial(sandbox, program)).stdout.toString()).toBe('ran\n');
  });

  test('is not one whose interpreter takes Windows line ends', async () => {
    const dir = folderWith({ 'solver.js': '\ufeffconsole.log(1);\r\n' });
    expect(await whyCannotStart(programIn(dir, 'node', 'solver.js'), await sandboxOf('proc'))).toBeUndefined();
  });

  test.each(['proc', 'unconfined'])('under %s, a program for another processor is told from a crash', async (kind) => {
    const RISC_V = 243;
    const dir = folderWith({ foreign: readFileSync('/bin/true').fill(RISC_V, 18, 19) });
    const [program, sandbox] = [programIn(dir, './foreign'), await sandboxOf(kind)];
    expect(mayNotHaveStarted((await trial(sandbox, program)).measurement)).toBe(true);
    expect(await whyCannotStart(program, sandbox)).toMatch(/built for another system or processor/);
  });

  test('a virtualenv that links outside the sandbox gets its own advice', async () => {
    const python = folderWith({ 'bin/python3': '#!/bin/sh\n' });
    const dir = folderWith({ 'venv/pyvenv.cfg': '', 'venv/bin/activate': '' });
    symlinkSync(join(python, 'bin/python3'), join(dir, 'venv/bin/python3'));
    symlinkSync('python3', join(dir, 'venv/bin/python'));
    const [program, sandbox] = [programIn(dir, 'venv/bin/python'), await sandboxOf('proc')];
    expect(await whyCannotStart(program, sandbox)).toMatch(new RegExp(`virtualenv.*list ${python} under "mounts"`));
    expect(await whyCannotStart({ ...program, mounts: [python] }, sandbox)).toBeUndefined();
  });
});
