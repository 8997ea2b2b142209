// A program on the built library. It runs two competitions, aborts a third, and writes down what it saw.
// Usage: node program.mjs REPORT_FILE FOLDER FOLDER FOLDER
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const [reportFile, first, second, third] = process.argv.slice(2);
const listened = [];
process.on('newListener', (name) => listened.push(name));
const { readStatus, runCompetition } = await import('../../../dist/runner/library/library.js');

const maskOf = (thread) =>
  /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync(`/proc/self/task/${thread}/status`, 'utf8'))[1];
const state = () => ({
  affinity: [...new Set(readdirSync('/proc/self/task').map(maskOf))],
  claims: readFileSync('/proc/net/unix', 'utf8').match(/itc-harness-core/g)?.length ?? 0,
});

const seen = { before: state(), after: [], winners: [] };
function onEvent({ kind }) {
  if (kind === 'started') seen.during = { ...state(), affinity: maskOf(process.pid) };
}
for (const folder of [first, second]) {
  const { standings } = await runCompetition(folder, { jobs: 1, onEvent });
  seen.winners.push(standings[0].solver);
  seen.after.push(state());
}

const stopper = new AbortController();
const reason = new Error('Enough.');
const stopWhenBusy = ({ kind, runs }) => kind === 'running' && runs[0]?.cpuSeconds > 0 && stopper.abort(reason);
const outcome = await runCompetition(third, { jobs: 1, signal: stopper.signal, onEvent: stopWhenBusy }).catch(
  (error) => error,
);
seen.after.push(state());
const { pending, running } = await readStatus(third);
seen.aborted = { withItsReason: outcome === reason, pending, running };
seen.signals = listened.filter((name) => String(name).startsWith('SIG'));
writeFileSync(reportFile, JSON.stringify(seen));
