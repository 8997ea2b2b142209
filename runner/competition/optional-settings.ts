/** What `null`, `~` and `false` mean for the settings that take text. */
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { quote, type InputError } from '../../support/errors.js';
import type { AbsentValue } from './absent-values.js';
import type { YamlFile } from './yaml-file.js';

const nameOf = ({ path }: AbsentValue): string => path.filter((step) => typeof step === 'string').join('.');

const TEXTS =
  /^(name|solvers\.(builtin|contributed|disqualified)|problem\.infeasibility|slurm\.(partition|account|constraint))$/;
const PATHS = /^(database|reference|bestKnown|slurm\.folder|(solvers|problem\.validator)\.(dir|mounts))$/;

/** These may be meant as text, and stored results go by them. */
const IN_DOUBT = /^(solvers\.name|problem\.invalid)$/;

/** Whether the setting counts as not given. A file in `folder` that has the word for its name is still meant by it. */
export function isLeftOut(folder: string, value: AbsentValue): boolean {
  if (!PATHS.test(nameOf(value))) return TEXTS.test(nameOf(value));
  return !lstatSync(join(folder, value.word), { throwIfNoEntry: false });
}

/** Mistakes in a competition that has stored nothing yet. One that has goes on taking these words as text. */
export function doubtfulWords({ absent, fault }: Pick<YamlFile<unknown>, 'absent' | 'fault'>): InputError[] {
  return absent
    .filter((value) => IN_DOUBT.test(nameOf(value)))
    .map(({ path, word }) =>
      fault(
        path,
        `${quote(String(path.at(-1)))} is ${word}, which YAML takes for no text. Remove it, or put it in quotes if that text is meant.`,
      ),
    );
}
