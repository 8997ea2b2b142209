import { count } from '../../../support/phrases.js';
import { exportArchive } from '../../operations/export.js';
import { attend } from '../attend.js';
import { tell } from '../terminal.js';

export async function exportResults({ file, out }: { readonly file: string; readonly out: string }): Promise<void> {
  const { cases, solutionGroups } = await attend((control) => exportArchive(file, { out, ...control }));
  tell(`Wrote ${out}: ${count(cases, 'test case')}, ${count(solutionGroups, 'solution group')}.`);
}
