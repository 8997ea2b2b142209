/** Competitions on a toy problem, whose output is a line with its cost. */
import { competitionWith, setCompetition } from './competition.js';

export const VALIDATOR = `#!/bin/sh
line=$(head -n 1 "$2")
case $line in '' | *[!0-9]*) echo "Cannot read: $line" ;; *) echo "Total cost = $line" ;; esac`;

/** Shell that computes until its own process has used so many CPU seconds. */
export const spinUntil = (seconds) =>
  `until read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ < /proc/$$/stat; [ $((user + system)) -ge ${Math.round(100 * seconds)} ]; do :; done`;

const withValidator = ({ problem, ...settings }) => ({
  problem: { validator: { dir: 'validator', command: ['./check'] }, objective: 'Total cost = (-?\\d+)', ...problem },
  instances: ['i.txt'],
  wallLimit: 100,
  ...settings,
});

export const validatedWith = (settings, files = {}) =>
  competitionWith(withValidator(settings), { 'i.txt': 'x', 'validator/check': VALIDATOR, ...files });

export const setValidated = (folder, settings) => setCompetition(folder, withValidator(settings));

export const costsOf = (results) =>
  Object.fromEntries(results.map(({ solver, objective, solution }) => [solver, objective ?? solution]));
