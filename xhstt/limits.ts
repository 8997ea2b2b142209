const MiB = 2 ** 20;

/** What the reader refuses. Each limit is far above any published file; docs/xhstt-files.md lists them. */
export const LIMITS = {
  /** One instance, one solution, or one comment. */
  elementCharacters: 64 * MiB,
  /** Tags in one such element, and characters in one text: the tree parser needs far more memory than they take. */
  tags: 2_000_000,
  textCharacters: 4 * MiB,
  nesting: 32,
  attributes: 16,
  times: 10_000,
  timeResourcePairs: 20_000_000,
  duration: 10_000,
  weight: 1000,
  number: 1_000_000,
  /** Files write the largest 32-bit integer for "no maximum". */
  maximum: 2 ** 31 - 1,
  /** Slots, points of application and set members, once groups are expanded. */
  expandedItems: 10_000_000,
  /** Points of application times what each one looks at. */
  scoringSteps: 1_000_000_000,
} as const;
