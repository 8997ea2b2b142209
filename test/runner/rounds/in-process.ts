/** The commands, called without starting a process for each. */
import { join } from 'node:path';
import { vi } from 'vitest';
import { exportArchive } from '../../../runner/cli/actions/export.js';
import { finalists } from '../../../runner/cli/actions/finalists.js';
import { history } from '../../../runner/cli/actions/history.js';
import { leaderboard } from '../../../runner/cli/actions/leaderboard.js';
import { rank } from '../../../runner/cli/actions/rank.js';
import { rejudge } from '../../../runner/cli/actions/rejudge.js';
import { results } from '../../../runner/cli/actions/results.js';
import { run } from '../../../runner/cli/actions/run.js';
import { status } from '../../../runner/cli/actions/status.js';
import { submit } from '../../../runner/cli/actions/submit.js';
import { withdraw } from '../../../runner/cli/actions/withdraw.js';
import { writeFiles } from '../../support/itc.js';

const ACTIONS = {
  exportArchive,
  finalists,
  history,
  leaderboard,
  rank,
  rejudge,
  results,
  run,
  status,
  submit,
  withdraw,
};

async function captured(action, options) {
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((output[name] += text))),
  );
  try {
    await action(options);
    return { json: output.stdout && options.format === 'json' ? JSON.parse(output.stdout) : undefined, ...output };
  } finally {
    spies.forEach((spy) => spy.mockRestore());
    process.exitCode = 0;
  }
}

/** Each command takes its options, and gives `{ json, stdout, stderr }`. */
export function commandsIn(cwd) {
  const commands = Object.fromEntries(
    Object.entries(ACTIONS).map(([name, action]) => [
      name,
      (options = {}) => captured(action, { file: join(cwd, 'competition.yaml'), format: 'json', ...options }),
    ]),
  );
  return {
    ...commands,
    handIn(team, xml, options = {}) {
      writeFiles(cwd, { 'entry.xml': xml });
      return commands.submit({ team, paths: [join(cwd, 'entry.xml')], ...options });
    },
    events: async () => (await commands.history()).json,
    board: async (options) => (await commands.leaderboard(options)).json,
    /** As "a 1, b 2". */
    places: async () =>
      (await commands.leaderboard()).json.standings.map((row) => `${row.solver} ${row.place}`).join(', '),
  };
}
