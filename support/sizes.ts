export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(0, Math.floor(Math.log2(bytes) / 10)));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}

/** KiB, MiB and GiB, and the bare letters, are powers of 1024; kB, MB and GB are powers of 1000. */
export function parseSize(given: string): number | undefined {
  const [, amount, prefix = '', unit = ''] = /^(\d+(?:\.\d+)?) ?([kmgt]?)(ib|b|i)?$/i.exec(given) ?? [];
  if (amount === undefined) return undefined;
  const power = prefix === '' ? 0 : 'kmgt'.indexOf(prefix.toLowerCase()) + 1;
  return Math.floor(Number(amount) * (unit.toLowerCase() === 'b' ? 1000 : 1024) ** power);
}
