/** The operations on one competition, called without starting a process for each. */
import { join } from 'node:path';
import * as operations from '../../../runner/library/library.js';
import { writeFiles } from '../../support/itc.js';

const OPERATIONS = {
  exportArchive: operations.exportArchive,
  finalists: operations.chooseFinalists,
  history: operations.readHistory,
  leaderboard: operations.readLeaderboard,
  rank: (_, { archives, ...options }) => operations.rankFiles(archives, options),
  rejudge: operations.rejudge,
  results: operations.readResults,
  run: operations.runCompetition,
  status: operations.readStatus,
  submit: async (source, options) => (await operations.handIn(source, options)).solutions,
  withdraw: operations.withdraw,
};

/** Each takes its options, and gives its data as `json`, and as `stderr` the messages that the command would print there. */
export function commandsIn(cwd) {
  async function call(operation, options) {
    let stderr = '';
    const onEvent = ({ message }) => void (stderr += message === undefined ? '' : `${message}\n`);
    const json = await operation(join(cwd, 'competition.yaml'), { ...options, onEvent });
    return { json, stderr };
  }
  const commands = Object.fromEntries(
    Object.entries(OPERATIONS).map(([name, operation]) => [name, (options = {}) => call(operation, options)]),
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
