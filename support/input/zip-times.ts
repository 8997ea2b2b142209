/** When a zip's entry was last changed. Only its extra fields say so in UTC. */
import { extraField } from './zip-extra.js';

const UNIX_TIMES = 0x5455;
const NTFS = 0x000a;
const NTFS_TIMES = 1;
const NTFS_TICKS_PER_MILLISECOND = 10_000n;
const NTFS_EPOCH = Date.UTC(1601, 0, 1);

function ntfsTime(extra: Buffer): Date | undefined {
  const field = extraField(extra, NTFS);
  const times = field && extraField(field.subarray(4), NTFS_TIMES);
  const ticks = times && times.length >= 8 ? times.readBigUInt64LE(0) : 0n;
  return ticks === 0n ? undefined : new Date(NTFS_EPOCH + Number(ticks / NTFS_TICKS_PER_MILLISECOND));
}

/** Its 32 bits are read with a sign, unless the entry's own date shows that they have run past 2038. */
function unixTime(extra: Buffer, local: Date): Date | undefined {
  const field = extraField(extra, UNIX_TIMES);
  if (!field || field.length < 5 || (field[0]! & 1) === 0) return undefined;
  return new Date(1000 * (local.getFullYear() >= 2038 ? field.readUInt32LE(1) : field.readInt32LE(1)));
}

/** `day` and `time` are by the sender's clock, whose zone is unknown: this machine's stands in for it. */
export function entryTime(day: number, time: number, extra: Buffer): Date {
  const clock = [time >> 11, (time >> 5) & 63, (time & 31) * 2] as const;
  const local = new Date(1980 + (day >> 9), ((day >> 5) & 15) - 1, day & 31, ...clock);
  return ntfsTime(extra) ?? unixTime(extra, local) ?? local;
}
