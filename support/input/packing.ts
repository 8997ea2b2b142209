/** Ways of packing files that are known by their first bytes, so that a message can name them, and are not read. */

export const ARCHIVES_READ = 'The archives that are read are .zip, .tar and .tar.gz: pack it as one of those.';

/** Each pattern is for the first bytes, in hexadecimal. */
const UNREAD = {
  zstd: /^(28b52ffd|502a4d18)/,
  xz: /^fd377a585a00/,
  bzip2: /^425a683[1-9](314159265359|177245385090)/,
  lz4: /^04224d18/,
  lzip: /^4c5a495001/,
  '7-Zip': /^377abcaf271c/,
  RAR: /^526172211a07/,
};

export function unreadPacking(head: Uint8Array): string | undefined {
  const start = Buffer.from(head.subarray(0, 10)).toString('hex');
  return Object.entries(UNREAD).find(([, pattern]) => pattern.test(start))?.[0];
}

/**
 * Why a file of several files cannot be read, if it is one. A single compressed file, such as a.cnf.xz, may be just what
 * a validator reads, and only its name tells it from a tarball.
 */
export function whyUnreadArchive(name: string, head: Uint8Array): string | undefined {
  const packing = unreadPacking(head);
  const holdsFiles =
    packing === '7-Zip' || packing === 'RAR' || /\.(zip|tar(\.\w+)?|t(gz|zst|xz|bz2?|lz))$/i.test(name);
  return packing && holdsFiles ? `This file is packed with ${packing}. ${ARCHIVES_READ}` : undefined;
}
