import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { describeProcessors } from '../../../runner/sandbox/bubblewrap/own-processors.js';
import { CONVENTIONS } from '../../../runner/sandbox/bubblewrap/system-calls.js';
import { has } from '../../support/competition.js';

test('of a large host, a run sees only its own processor', () => {
  const block = (id, siblings) => `processor\t: ${id}\nsiblings\t: ${siblings}\n\n`;
  const { proc, sys } = describeProcessors([37], {
    cpuinfo: [3, 37, 38].map((id) => block(id, 64)).join(''),
    stat: 'cpu  9 9\ncpu3 1 1\ncpu37 2 2\ncpu38 3 3\nbtime 5\n',
  });
  expect(proc).toEqual({ '/proc/cpuinfo': block(37, 1), '/proc/stat': 'cpu  9 9\ncpu37 2 2\nbtime 5\n' });
  expect(sys).toMatchObject({
    '/sys/devices/system/cpu/online': '37\n',
    '/sys/devices/system/cpu/cpu37/topology/thread_siblings': '20,00000000\n',
  });
});

test('a run of several cores sees just those, each without a sibling', () => {
  const block = (id, cores) => `processor\t: ${id}\ncpu cores\t: ${cores}\n\n`;
  const { proc, sys } = describeProcessors([3, 31, 32], {
    cpuinfo: [3, 4, 31, 32].map((id) => block(id, 64)).join(''),
    stat: 'cpu3 1\ncpu4 1\ncpu31 1\ncpu32 1\n',
  });
  expect(proc).toEqual({
    '/proc/cpuinfo': [3, 31, 32].map((id) => block(id, 3)).join(''),
    '/proc/stat': 'cpu3 1\ncpu31 1\ncpu32 1\n',
  });
  expect(sys).toMatchObject({
    '/sys/devices/system/cpu/online': '3,31-32\n',
    '/sys/devices/system/cpu/cpu3/topology/thread_siblings': '8\n',
    '/sys/devices/system/cpu/cpu3/topology/core_siblings': '1,80000008\n',
  });
});

test.skipIf(!has('gcc') || process.arch !== 'x64').each([
  ['asm/unistd_64.h', CONVENTIONS.x64[0]],
  ['asm/unistd_32.h', CONVENTIONS.x64[1]],
  ['asm-generic/unistd.h', CONVENTIONS.arm64[0]],
])("the filter's system calls have the numbers of the kernel's %s", (header, { numbers }) => {
  const wanted = ['-D__ARCH_WANT_SYS_CLONE3', '-D__ARCH_WANT_MEMFD_SECRET'];
  const macros = execFileSync('gcc', ['-E', '-dM', ...wanted, '-include', header, '-'], { input: '' }).toString();
  const official = Object.fromEntries(
    [...macros.matchAll(/__NR_(\w+) (\d+)/g)].map(([, name, n]) => [name, Number(n)]),
  );
  expect(numbers).toEqual(Object.fromEntries(Object.keys(numbers).map((name) => [name, official[name]])));
});
