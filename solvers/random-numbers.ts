/** A seeded stream of random numbers: Marsaglia's 128-bit xorshift, multiplied on the way out. */
export class Random {
  private readonly state = new Int32Array(4);

  /** Every non-negative safe integer gives a stream of its own. */
  constructor(seed: number) {
    const halves = [seed % 2 ** 32, Math.floor(seed / 2 ** 32), 0x3c6ef372, 0x510e527f];
    let mixed = 0;
    for (let round = 0; round < 8; round++) {
      mixed = Math.imul((mixed ^ halves[round % 4]!) + 0x9e3779b9, 0x85ebca6b);
      mixed ^= mixed >>> 15;
      this.state[round % 4]! ^= mixed;
    }
  }

  /** 30 random bits, which V8 holds without boxing. */
  private bits(): number {
    const { state } = this;
    const oldest = state[0]! ^ (state[0]! << 11);
    const newest = state[3]!;
    state[0] = state[1]!;
    state[1] = state[2]!;
    state[2] = newest;
    state[3] = newest ^ (newest >>> 19) ^ oldest ^ (oldest >>> 8);
    return Math.imul(state[3], 0x2c1b3c6d) >>> 2;
  }

  /** A number from 0 up to, but not including, 1. */
  fraction(): number {
    return this.bits() / 2 ** 30;
  }

  /** True with the given probability. */
  chance(probability: number): boolean {
    return this.bits() < probability * 2 ** 30;
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return (this.fraction() * count) | 0;
  }

  pick<Item>(items: ArrayLike<Item>): Item {
    return items[this.below(items.length)]!;
  }

  shuffle<Item>(items: Item[]): Item[] {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [items[last], items[other]] = [items[other]!, items[last]!];
    }
    return items;
  }
}
