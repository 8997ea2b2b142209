import { expect, test } from 'vitest';
import { hardwareFindings } from '../../../runner/check/doctor.js';
import { remedyFor } from '../../../runner/sandbox/probe.js';
import { canSandbox } from '../../support/competition.js';
import { folderWith, itc, itcJson } from '../../support/itc.js';

const reader = (files) => (path) => Object.entries(files).find(([ending]) => path.endsWith(ending))?.[1];

test.skipIf(!canSandbox)('tries the real sandbox, and covers every topic', async () => {
  const findings = await itcJson(['doctor']);
  expect(findings.map(({ check }) => check)).toEqual([
    'sandbox',
    'cgroups',
    'affinity',
    'cores',
    'siblings',
    'frequency',
    'swap',
    'disk',
    'locks',
  ]);
  expect(findings[0].status).toBe('ok');
});

test.skipIf(!canSandbox)("passes on bubblewrap's complaint with its remedy, and exits 1", async () => {
  const stand = folderWith({
    bwrap: '#!/bin/sh\necho "bwrap: Can\'t mount proc on /newroot/proc: Operation not permitted" >&2; exit 1',
  });
  const { code, stdout } = await itc(['doctor'], { env: { PATH: `${stand}:${process.env.PATH}` } });
  expect([code, stdout]).toEqual([1, expect.stringMatching(/FAIL {2}sandbox .*mount proc[^]*systempaths=unconfined/)]);
});

test.each([
  [{ apparmor_restrict_unprivileged_userns: '1\n' }, /AppArmor/],
  [{ max_user_namespaces: '0\n' }, /sysctl user.max_user_namespaces/],
  [{ '.dockerenv': '' }, /docker run/],
])('names the remedy on a host with %o', (files, remedy) => {
  expect(remedyFor('bwrap: setting up uid map: Permission denied', reader(files))).toMatch(remedy);
});

test('a bubblewrap that refuses its setuid bit is not blamed on the container', () => {
  const complaint = 'bwrap: setuid use of bubblewrap is not supported';
  expect(remedyFor(complaint, reader({ '.dockerenv': '' }))).toMatch(/remove that bit/);
});

test('warns of swap, sibling threads and frequency scaling', () => {
  const machine = { cpus: [0, 1].map((id) => ({ id, core: 0, capacity: 1 })), memoryBytes: 2 ** 33 };
  const files = {
    meminfo: 'MemTotal: 1 kB\nSwapTotal: 2097152 kB\n',
    thread_siblings_list: '0-1\n',
    scaling_governor: 'powersave\n',
    no_turbo: '0\n',
  };
  expect(hardwareFindings(machine, reader(files)).map(({ status, message }) => `${status} ${message}`)).toEqual(
    [/^ok 1 physical core/, /^warn .*smt\/control/, /^warn .*powersave[^]*Turbo/, /^warn 2 GiB .*swapoff/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  );
});
