/**
 * The clock's whole part in a run. The time for the search is cut into ticks, the early ones shortest, and the search
 * is told its progress from nothing but how many rounds each tick had. Those counts therefore repeat the run.
 */
const TICKS = 64;

/** How long a run was: its rounds, and how many of them fell in each tick that it finished. */
export interface Recording {
  readonly rounds: number;
  /** Undefined where only the rounds are known. They are then taken to be of equal length and to fill the time. */
  readonly ticks: readonly number[] | undefined;
}

const startOf = (tick: number): number => (tick / TICKS) ** 2;

export class Pace implements Recording {
  rounds = 0;
  readonly ticks: number[] = [];
  private roundsInTick = 0;
  /** The share of the time that a round took, in the last tick that had any. */
  private step = 0;

  /** Moves on to the tick that holds `elapsed`, a share of the time. */
  followClock(elapsed: number): void {
    while (this.ticks.length < TICKS - 1 && elapsed >= startOf(this.ticks.length + 1)) this.endTick();
  }

  /** Moves on as the recorded run did before this round. */
  followRecording({ rounds, ticks }: Recording): void {
    if (!ticks) return this.followClock(this.rounds / rounds);
    while (this.ticks.length < TICKS - 1 && ticks[this.ticks.length] === this.roundsInTick) this.endTick();
  }

  /** Counts a round, and gives the share of the time that has gone before it. */
  nextRound(): number {
    const tick = this.ticks.length;
    this.rounds++;
    return Math.min(startOf(tick + 1), startOf(tick) + this.step * this.roundsInTick++);
  }

  private endTick(): void {
    const tick = this.ticks.length;
    if (this.roundsInTick > 0) this.step = (startOf(tick + 1) - startOf(tick)) / this.roundsInTick;
    this.ticks.push(this.roundsInTick);
    this.roundsInTick = 0;
  }
}

/** As in `5120:3,9,14`. */
export function formatRecording({ rounds, ticks }: Recording): string {
  return ticks ? `${rounds}:${ticks.join()}` : `${rounds}`;
}

/** The inverse of `formatRecording`; undefined for any other text. */
export function parseRecording(text: string): Recording | undefined {
  const [, total, list] = /^(\d+)(?::((?:\d+(?:,\d+)*)?))?$/.exec(text) ?? [];
  const rounds = Number(total);
  const ticks = list === '' ? [] : list?.split(',').map(Number);
  const fits = !ticks || (ticks.length < TICKS && ticks.reduce((sum, count) => sum + count, 0) <= rounds);
  return Number.isSafeInteger(rounds) && fits ? { rounds, ticks } : undefined;
}
