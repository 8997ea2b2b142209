/** A set of small integers that can be sampled: its members are the first `size` entries of `items`. */
export class IndexSet {
  readonly items: Int32Array;
  size = 0;
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.places = new Int32Array(capacity).fill(-1);
  }

  include(item: number, member: boolean): void {
    const place = this.places[item]!;
    if (member === place >= 0) return;
    if (member) {
      this.places[item] = this.size;
      this.items[this.size++] = item;
      return;
    }
    const last = this.items[--this.size]!;
    this.items[place] = last;
    this.places[last] = place;
    this.places[item] = -1;
  }
}
