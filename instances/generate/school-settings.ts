/** The numbers that shape a generated school, with their defaults and limits. */
export const SETTINGS = {
  classes: { standard: 12, least: 1, most: 200 },
  days: { standard: 5, least: 2, most: 7 },
  periods: { standard: 7, least: 3, most: 12 },
  /** The percentage of the week that a full-time teacher teaches, at most. */
  load: { standard: 75, least: 30, most: 100 },
  seed: { standard: 1, least: 0, most: 2 ** 32 - 1 },
} as const;

export type Settings = Readonly<Record<keyof typeof SETTINGS, number>>;
