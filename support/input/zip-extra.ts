/** The extra fields of an entry in a zip's directory. */

/** The data of the first field with that tag. The NTFS field holds fields of the same form. */
export function extraField(extra: Buffer, tag: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) === tag) return extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
  }
  return undefined;
}
