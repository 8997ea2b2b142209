// The real systemd is tried by test/systemd.
import { expect, test } from 'vitest';
import { delegatedBySystemd, unitOf } from '../../../runner/host/systemd.js';

test.each([
  ['/cg/system.slice/cup.service', { name: 'cup.service', ofUser: false }],
  ['/cg/system.slice/_cpu.service/inner', { name: 'cpu.service', ofUser: false }],
  ['/cg/user.slice/user-7.slice/session-3.scope', { name: 'session-3.scope', ofUser: false }],
  ['/cg/user.slice/user-7.slice/user@7.service/app.slice/run-1.scope', { name: 'run-1.scope', ofUser: true }],
  ['/cg/system.slice', undefined],
])('the unit of %s', (path, unit) => {
  expect(unitOf(path)).toEqual(unit);
});

test.each([
  ['Delegate=yes\nDelegateControllers=cpu memory pids\n', ['memory', 'pids']],
  ['Delegate=yes\nDelegateControllers=pids\n', ['pids']],
  ['Delegate=yes\nDelegateControllers=\n', []],
  ['Delegate=yes\n', ['memory', 'pids']],
  ['Delegate=no\n', []],
  ['', []],
])('when systemd answers %j, it has delegated %j', (answer, controllers) => {
  expect(delegatedBySystemd('/cg/cup.service', ['memory', 'pids'], () => answer)).toEqual(controllers);
});

test('outside every unit nothing is delegated', () => {
  expect(delegatedBySystemd('/cg', ['memory'], () => 'Delegate=yes\n')).toEqual([]);
});
