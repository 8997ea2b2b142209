import { groupBy } from '../../../support/group-by.js';
import { count, list } from '../../../support/phrases.js';
import { clockWordOf } from '../../clock.js';
import type { Contest } from '../../contest.js';
import type { RunRecord } from '../../record.js';
import { facts, note } from '../elements.js';
import { html, type Html } from '../html.js';

function machine(runs: readonly RunRecord[]): Html {
  const { host, enforcement } = runs[0]!;
  const { calibration } = host;
  const benchmark =
    calibration &&
    `${calibration.cpuSeconds.toFixed(2)} s here, ${calibration.referenceSeconds.toFixed(2)} s on the reference machine`;
  const budgets = [...new Set(runs.map((run) => run.budgetSeconds))];
  const runtimes = Object.entries(host.runtimes ?? {}).map(([name, version]) => html`<div>${name} ${version}</div>`);
  return html`<h3>${host.name}: ${count(runs.length, 'run')}</h3>
    ${facts([
      ['Processor', host.cpuModel],
      ['System', host.system],
      ['Software', `itc-harness ${host.harness}, Node ${host.node}`],
      ['Compilers and runtimes', host.runtimes ? runtimes : 'not recorded'],
      ['Benchmark', benchmark ?? 'not calibrated: the time limit applied as written'],
      [
        'Budget',
        `${list(budgets.map((seconds) => String(Number(seconds.toFixed(2)))))} s of ${clockWordOf(runs)} time`,
      ],
      ['Sandbox', enforcement.sandbox],
      ['Limits held by', `CPU: ${enforcement.cpu}; memory: ${enforcement.memory}; tasks: ${enforcement.tasks}`],
      ['Core', enforcement.core],
    ])}`;
}

export function machinesSection({ entries }: Contest): Html {
  const runs = entries.flatMap(({ run }) => run ?? []);
  const groups = groupBy(runs, ({ host, enforcement }) => JSON.stringify([host, enforcement]));
  const none = note('The harness did not run these solvers itself, so it knows neither machine nor budget.');
  return html`<h2>Machines</h2>
    ${runs.length > 0 ? [...groups.values()].map(machine) : none}`;
}
