import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { data } from '../support/itc.js';

const filesIn = (folder) => readdirSync(folder).map((name) => ({ name, file: join(folder, name) }));

/** Small random instances that use every constraint type and cost function. */
export const generated = filesIn(join(import.meta.dirname, 'archives'));

export const real = data ? ['xhstt-2012', 'xhstt-2014'].flatMap((folder) => filesIn(join(data, folder))) : [];
