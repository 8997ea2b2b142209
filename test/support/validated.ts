import { competitionWith } from './competition.js';

/** A problem whose outputs are two numbers: the infeasibility and the cost. */
export const PROBLEM = {
  validator: { command: ['sh', '-c', 'read -r hard soft < "$2"; echo "Hard $hard, cost $soft."', 'validator'] },
  objective: 'cost (\\d+)\\.',
  infeasibility: 'Hard (-?\\d+),',
};

export const validatedCompetition = (settings, files = {}) =>
  competitionWith({ problem: PROBLEM, instances: ['i.txt'], ...settings }, { 'i.txt': 'x', ...files });
