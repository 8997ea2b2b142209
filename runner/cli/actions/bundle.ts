import { formatBytes } from '../../../support/sizes.js';
import { bundleCompetition, type BundleOptions } from '../../operations/bundle.js';
import { attend } from '../attend.js';
import { keepHeapModest } from '../modest-heap.js';
import { tell } from '../terminal.js';

export async function bundle(options: BundleOptions & { readonly file: string }): Promise<void> {
  keepHeapModest();
  const { bytes } = await attend((control) => bundleCompetition(options.file, { ...options, ...control }));
  tell(`Wrote ${options.out}: ${formatBytes(bytes)}.`);
}
