/** Many short lists of integers in one array: list `n` is `items` from `starts[n]` up to `starts[n + 1]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export class ListsBuilder {
  private readonly owners: number[] = [];
  private readonly values: number[] = [];

  constructor(private readonly count: number) {}

  push(list: number, value: number): void {
    this.owners.push(list);
    this.values.push(value);
  }

  build(): Lists {
    const starts = new Int32Array(this.count + 1);
    for (const list of this.owners) starts[list + 1]!++;
    for (let list = 0; list < this.count; list++) starts[list + 1]! += starts[list]!;
    const next = starts.slice();
    const items = new Int32Array(this.values.length);
    this.owners.forEach((list, entry) => (items[next[list]!++] = this.values[entry]!));
    return { starts, items };
  }
}

export function listsOf(arrays: readonly (readonly number[])[]): Lists {
  const lists = new ListsBuilder(arrays.length);
  arrays.forEach((values, list) => values.forEach((value) => lists.push(list, value)));
  return lists.build();
}
