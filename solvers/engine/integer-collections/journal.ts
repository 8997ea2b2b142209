/** An array of integers whose changes since the last `commit` can be listed and undone. */
export class Journal {
  readonly now: Int32Array;
  /** The values at the last commit. */
  readonly kept: Int32Array;
  /** The first `size` entries are the positions written since then. */
  readonly changed: Int32Array;
  size = 0;
  private readonly listed: Uint8Array;

  constructor(length: number, initial: number) {
    this.now = new Int32Array(length).fill(initial);
    this.kept = this.now.slice();
    this.changed = new Int32Array(length);
    this.listed = new Uint8Array(length);
  }

  set(at: number, value: number): void {
    this.now[at] = value;
    if (this.listed[at] === 1) return;
    this.listed[at] = 1;
    this.changed[this.size++] = at;
  }

  commit(): void {
    this.copy(this.now, this.kept);
  }

  undo(): void {
    this.copy(this.kept, this.now);
  }

  private copy(from: Int32Array, to: Int32Array): void {
    const { changed, listed, size } = this;
    for (let entry = 0; entry < size; entry++) {
      const at = changed[entry]!;
      to[at] = from[at]!;
      listed[at] = 0;
    }
    this.size = 0;
  }
}
