import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { has } from '../../support/competition.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';

test.skipIf(!has('gcc')).concurrent.each(['ENOLCK', 'ENOSYS'])(
  'where locks fail with %s, a run and the doctor say so, and reading works',
  async (errno) => {
    const [cwd, library] = [folderWith(), join(folderWith(), 'no-locks.so')];
    execFileSync('gcc', ['-shared', '-fPIC', '-o', library, join(import.meta.dirname, 'no-locks.c')]);
    cpSync(join(import.meta.dirname, 'format-1'), cwd, { recursive: true });
    const env = { LD_PRELOAD: library, NO_LOCKS_IN: cwd, NO_LOCKS_ERRNO: String(constants.errno[errno]) };
    const advice = expect.stringMatching(/File locks do not work in .*local disk.*slurm\.folder/);
    expect(await itc(['run'], { cwd, env })).toMatchObject({ code: 1, stderr: advice });
    expect(await itcJson(['doctor'], { cwd, env })).toContainEqual({ check: 'locks', status: 'fail', message: advice });
    expect(await itcJson(['status'], { cwd, env })).toMatchObject({ finished: 4, running: false });
    expect(readdirSync(cwd).filter((name) => name.startsWith('.'))).toEqual([]);
  },
);
