/** The limits of runs, in words. */
import { count } from '../../../support/phrases.js';
import { formatBytes } from '../../../support/sizes.js';
import { clockWordOf } from '../../clock.js';
import type { Contest } from '../../contest.js';
import type { Facts } from '../../version.js';

type Settings = Contest['settings'];

const seconds = (amount: number): string => count(amount, 'second');

function valuesOf(versions: readonly Facts[], key: string, show: (value: number) => string, unset = ''): string {
  const shown = versions.map(({ [key]: value = 'unset' }) => (value === 'unset' ? unset : show(Number(value))));
  return [...new Set(shown)].join('; ');
}

const withValues = (settings: Settings): Settings => settings.filter(([, value]) => value !== '');

/** Runs may mix several `versions` of the limits. */
export function mainLimits(versions: readonly Facts[]): Settings {
  const ifSet = (key: string, show: (value: number) => string): string =>
    versions.some((facts) => key in facts) ? valuesOf(versions, key, show, show(1)) : '';
  const clocks = versions.map(({ clock }) => ({ enforcement: clock === 'wall' ? ({ clock } as const) : {} }));
  const scaled = versions.some(({ reference }) => reference !== 'unset') ? ' on the reference machine' : '';
  return withValues([
    ['Time limit', valuesOf(versions, 'timeLimit', (limit) => count(limit, `${clockWordOf(clocks)} second`) + scaled)],
    ['Cores', ifSet('cores', String)],
    ['From SIGTERM to SIGKILL', ifSet('killAfter', seconds)],
    ['Memory limit', valuesOf(versions, 'memoryLimit', formatBytes)],
  ]);
}

/** All that `mainLimits` leaves out, with what holds where a limit is not set. */
export function otherLimits(versions: readonly Facts[]): Settings {
  const ifUnset = (key: string, usual: string): string =>
    versions.length > 0 && !versions.some((facts) => key in facts) ? usual : '';
  const onCpuClock = versions.filter(({ clock }) => clock !== 'wall');
  return withValues([
    ['Cores', ifUnset('cores', '1')],
    ['Grace', valuesOf(versions, 'grace', seconds, '1% of the budget, and at least 1 second')],
    ['From SIGTERM to SIGKILL', ifUnset('killAfter', seconds(1))],
    ['Wall limit', valuesOf(onCpuClock, 'wallLimit', seconds, '1.5 times the budget and grace, and 3 seconds more')],
    ['Output limit', valuesOf(versions, 'outputLimit', formatBytes)],
    ['Scratch limit', valuesOf(versions, 'scratchLimit', formatBytes)],
    ['Task limit', valuesOf(versions, 'taskLimit', String)],
    ['Reference machine', valuesOf(versions, 'reference', (time) => `${seconds(time)} for the benchmark`, 'none')],
  ]);
}
