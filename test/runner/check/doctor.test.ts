import { expect, test } from 'vitest';
import { hardwareFindings } from '../../../runner/check/examine-host.js';
import { delegationAdvice, logoutWarning, readLaunch } from '../../../runner/check/launch.js';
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
    ...(logoutWarning(readLaunch()) ? ['logout'] : []),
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

test('names the cgroups that bound the memory and the CPU time', () => {
  const ceilings = { memoryBytes: { amount: 2 ** 30, source: 'memory.max' }, cpus: { amount: 1.5, source: 'cpu.max' } };
  const [{ message }] = hardwareFindings(
    { cpus: [{ id: 0, core: 0, capacity: 1 }], memoryBytes: 2 ** 30, ceilings },
    reader({}),
  );
  expect(message).toMatch(/1 GiB[^]*set by memory.max[^]*150%.*set by cpu.max/);
});

const LAUNCH = { user: 'ordinary', systemd: true, endsAtLogout: true };

test.each([
  [{}, /with: systemd-run --user --scope -p Delegate=yes itc run\n.*loginctl enable-linger/],
  [{ endsAtLogout: false }, /with: systemd-run --user --scope -p Delegate=yes itc run$/],
  [{ user: 'root' }, /with: systemd-run --scope -p Delegate=yes itc run$/],
  [{ user: 'sudo' }, /with: sudo env "PATH=\$PATH" systemd-run --scope -p Delegate=yes itc run$/],
  [{ systemd: false }, /^Start the harness alone in a cgroup/],
  [{ oldCgroups: true }, /cgroup v1/],
  [{ inSlurmJob: true }, /usual in a Slurm job/],
])('its advice on cgroups fits a launch with %o', (launch, advice) => {
  expect(delegationAdvice({ ...LAUNCH, ...launch })).toMatch(advice);
});

test("warns of a logout only in a unit of a user's systemd that does not linger", () => {
  const launches = [{ inUserUnit: true }, { inUserUnit: false }, { inUserUnit: true, endsAtLogout: false }];
  expect(launches.map((launch) => logoutWarning({ ...LAUNCH, ...launch }))).toEqual([
    expect.stringContaining('enable-linger'),
    undefined,
    undefined,
  ]);
});
