/** Many short lists of integers in one array: list `n` is `items` from `starts[n]` up to `starts[n + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export class ListsBuilder {
  /** The first `size` entries are pairs of a list and a value. */
  private pairs = new Int32Array(256);
  private size = 0;

  constructor(private readonly count: number) {}

  push(list: number, value: number): void {
    if (this.size === this.pairs.length) {
      const full = this.pairs;
      this.pairs = new Int32Array(2 * full.length);
      this.pairs.set(full);
    }
    this.pairs[this.size++] = list;
    this.pairs[this.size++] = value;
  }

  build(): Lists {
    const { pairs, size, count } = this;
    const starts = new Int32Array(count + 1);
    for (let at = 0; at < size; at += 2) starts[pairs[at]! + 1]!++;
    for (let list = 0; list < count; list++) starts[list + 1]! += starts[list]!;
    const next = starts.slice();
    const items = new Int32Array(size / 2);
    for (let at = 0; at < size; at += 2) items[next[pairs[at]!]!++] = pairs[at + 1]!;
    return { starts, items };
  }
}

export function listsOf(arrays: readonly (readonly number[])[]): Lists {
  const lists = new ListsBuilder(arrays.length);
  arrays.forEach((values, list) => values.forEach((value) => lists.push(list, value)));
  return lists.build();
}
