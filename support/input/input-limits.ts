const MiB = 2 ** 20;

/** What is refused as a file, whatever it holds. docs/xhstt-files.md lists them. */
export const FILE_LIMITS = {
  /** One file, or all the entries of one zip, unpacked. */
  fileBytes: 4096 * MiB,
  /** A zip or a pipe, which is held in memory. */
  bufferedBytes: 512 * MiB,
  /** Unpacked size over packed size, once past `ratioFreeBytes`. Real archives reach about 40. */
  packingRatio: 500,
  ratioFreeBytes: 32 * MiB,
  zipEntries: 10_000,
} as const;

/** A zip or a tarball of files, unpacked. docs/participating.md lists them. */
export const ARCHIVE_LIMITS = { bytes: 2048 * MiB, entries: 100_000 } as const;
