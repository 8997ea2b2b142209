import { expect, test } from 'vitest';
import { readCeilings } from '../../../runner/host/ceilings.js';

const ceilingsWith = (files) => readCeilings((path) => files[path]);
const ceiling = (amount, file) => ({ amount, source: expect.stringContaining(`${file},`) });

test('the lowest limit among the group and its ancestors holds', () => {
  expect(
    ceilingsWith({
      '/proc/self/cgroup': '0::/a.slice/b.service/itc-harness\n',
      '/proc/self/mountinfo': '30 24 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n',
      '/cg/a.slice/b.service/itc-harness/memory.max': 'max\n',
      '/cg/a.slice/b.service/memory.max': '9000\n',
      '/cg/a.slice/memory.high': '8000\n',
      '/cg/other.slice/memory.max': '10\n',
      '/cg/a.slice/b.service/cpu.max': '75000 50000\n',
      '/cg/a.slice/cpu.max': 'max 100000\n',
      '/cg/pids.max': '500\n',
    }),
  ).toEqual({
    memoryBytes: ceiling(8000, '/cg/a.slice/memory.high'),
    cpus: ceiling(1.5, '/cg/a.slice/b.service/cpu.max'),
    tasks: ceiling(500, '/cg/pids.max'),
  });
});

test('cgroup v1 is read too, also where a container sees only its own part', () => {
  const files = {
    '/proc/self/cgroup': '5:cpuset:/\n4:memory:/docker/x/job\n3:cpu,cpuacct:/docker/x\n0::/\n',
    '/proc/self/mountinfo': [
      '31 24 0:27 / /cg/cpuset ro - cgroup cgroup rw,cpuset',
      '32 24 0:28 /docker/x /cg/cpu,cpuacct ro - cgroup cgroup rw,cpu,cpuacct',
      '33 24 0:29 /docker/x /cg/memory ro - cgroup cgroup rw,memory',
    ].join('\n'),
    '/cg/memory/job/memory.limit_in_bytes': '9223372036854771712\n',
    '/cg/cpu,cpuacct/cpu.cfs_quota_us': '-1\n',
    '/cg/cpu,cpuacct/cpu.cfs_period_us': '100000\n',
  };
  expect(ceilingsWith(files)).toEqual({});
  expect(
    ceilingsWith({
      ...files,
      '/cg/memory/memory.limit_in_bytes': '4096\n',
      '/cg/cpu,cpuacct/cpu.cfs_quota_us': '200000\n',
    }),
  ).toEqual({ memoryBytes: ceiling(4096, '/cg/memory/memory.limit_in_bytes'), cpus: ceiling(2, 'cpu.cfs_quota_us') });
});

test('a host without cgroups has none', () => {
  expect(ceilingsWith({})).toEqual({});
});
