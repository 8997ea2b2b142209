/** A problem whose instances are folders: pick the line with the lowest price, and pay the fee on top. */
import { setCompetition, shell } from '../../support/competition.js';
import { folderWith } from '../../support/itc.js';

export const FOLDER_PROBLEM = { validator: { dir: 'validator' }, objective: '^Cost (\\d+)$', instanceFolders: true };

export const CHEAPEST = shell('cheapest', 'echo "$1"; cat -n "$1/prices.dat" | sort -nk2 | head -1 | cut -f1 > "$2"');

export function folderCompetition(settings = {}) {
  const folder = folderWith({
    'validator/check.sh': '#!/bin/sh\necho "Cost $(( $(sed -n "$(cat "$3")p" "$1") + $(cat "$2") ))"\n',
    'validator/solver.yaml': "command: [./check.sh]\narguments: ['{input}/prices.dat', '{input}/fee.dat', '{output}']",
    ...{ 'instances/north/fee.dat': '10\n', 'instances/north/prices.dat': '4\n9\n' },
    ...{ 'instances/south/fee.dat': '20\n', 'instances/south/prices.dat': '6\n2\n' },
  });
  setCompetition(folder, { problem: FOLDER_PROBLEM, instances: ['instances/*'], solvers: [CHEAPEST], ...settings });
  return folder;
}
