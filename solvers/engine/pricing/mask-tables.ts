/** Functions of one day's bit mask of busy times, and their look-up tables. */

export interface MaskFunction {
  /** Equal for equal functions, so that they share a table. */
  readonly key: string;
  readonly at: (mask: number) => number;
}

export function bitCount(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The times of `within` that are free between two of its busy times. */
export function idleCount(mask: number, within: number): number {
  const busy = mask & within;
  if (busy === 0) return 0;
  const span = (1 << (32 - Math.clz32(busy))) - (busy & -busy);
  return bitCount(span & within & ~busy);
}

export function sumOf(parts: readonly MaskFunction[]): MaskFunction {
  if (parts.length === 1) return parts[0]!;
  return {
    key: `(${parts.map((part) => part.key).join('+')})`,
    at: (mask) => parts.reduce((sum, part) => sum + part.at(mask), 0),
  };
}

export class MaskTables {
  private readonly offsets = new Map<string, number>();
  private readonly tables: { offset: number; size: number; at: MaskFunction['at'] }[] = [];
  private length = 0;

  /** Where the function's values for a day of `bits` times will stand in the array that `build` gives. */
  offsetOf({ key, at }: MaskFunction, bits: number): number {
    const name = `${bits} ${key}`;
    if (!this.offsets.has(name)) {
      this.offsets.set(name, this.length);
      this.tables.push({ offset: this.length, size: 1 << bits, at });
      this.length += 1 << bits;
    }
    return this.offsets.get(name)!;
  }

  build(): Float64Array {
    const values = new Float64Array(this.length);
    for (const { offset, size, at } of this.tables)
      for (let mask = 0; mask < size; mask++) values[offset + mask] = at(mask);
    return values;
  }
}
