import { range } from '../engine/formulation/search-problem.js';
import { listsOf, type Lists } from '../engine/integer-collections/lists.js';

/** How many options are looked at between pauses. */
const LOOKS_PER_PAUSE = 300_000;

/** A point in the search: the options still open, the items not covered yet, and the options to branch on. */
interface Node {
  readonly open: Int32Array;
  readonly missing: readonly number[];
  readonly untried: number[];
}

/**
 * Lists the ways to choose options, each a list of items, so that no item is in two of them and each needed item is in
 * one. It always branches on the item with the fewest options left.
 */
export class ExactCover {
  private readonly items: Lists;
  /** For each 32 items, by option, a bit for each of them that it has. */
  private readonly words: Int32Array[];
  private readonly counts: Int32Array;
  private readonly kept: Int32Array;

  constructor(
    options: readonly (readonly number[])[],
    itemCount: number,
    private readonly needed: readonly number[],
  ) {
    this.items = listsOf(options);
    this.words = range((itemCount + 31) >> 5).map(() => new Int32Array(options.length));
    options.forEach((items, option) => items.forEach((item) => (this.words[item >> 5]![option]! |= 1 << item)));
    this.counts = new Int32Array(itemCount);
    this.kept = new Int32Array(options.length);
  }

  /** Now and then it gives undefined, as a pause. */
  *covers(): Generator<number[] | undefined, void> {
    const chosen: number[] = [];
    const path = [this.nodeOf(Int32Array.from(range(this.kept.length)), this.needed)];
    for (let looks = 0; path.length > 0;) {
      const { open, missing, untried } = path.at(-1)!;
      const option = untried.pop();
      if (option === undefined) {
        path.pop();
        continue;
      }
      chosen[path.length - 1] = option;
      const size = this.keepCompatible(open, option);
      if (this.mayCover(missing, option, size)) {
        const left = missing.filter((item) => !this.has(option, item));
        if (left.length === 0) yield chosen.slice(0, path.length);
        else path.push(this.nodeOf(this.kept.slice(0, size), left));
      }
      looks += open.length + missing.length;
      if (looks < LOOKS_PER_PAUSE) continue;
      looks = 0;
      yield undefined;
    }
  }

  private has(option: number, item: number): boolean {
    return ((this.words[item >> 5]![option]! >> item) & 1) === 1;
  }

  /** Puts the open options that share no item with `option` at the start of `kept`, and says how many there are. */
  private keepCompatible(open: Int32Array, option: number): number {
    const { kept, words } = this;
    let size = open.length;
    for (let at = 0; at < words.length; at++) {
      const word = words[at]!;
      const own = word[option]!;
      const from = at === 0 ? open : kept;
      const end = size;
      size = 0;
      for (let entry = 0; entry < end; entry++) {
        const other = from[entry]!;
        const shared = word[other]! & own;
        kept[size] = other;
        // Adds 1 if nothing is shared. A branch here would be mispredicted half of the time.
        size += Math.clz32(shared) >> 5;
      }
    }
    return size;
  }

  /** Whether each missing item is in `option` or in one of the first `size` of `kept`. */
  private mayCover(missing: readonly number[], option: number, size: number): boolean {
    let at = -1;
    let offered = 0;
    for (const item of missing) {
      if (item >> 5 !== at) {
        at = item >> 5;
        const word = this.words[at]!;
        offered = word[option]!;
        for (let entry = 0; entry < size; entry++) offered |= word[this.kept[entry]!]!;
      }
      if (((offered >> item) & 1) === 0) return false;
    }
    return true;
  }

  private nodeOf(open: Int32Array, missing: readonly number[]): Node {
    const { counts } = this;
    const { starts, items } = this.items;
    counts.fill(0);
    for (let entry = 0; entry < open.length; entry++) {
      for (let at = starts[open[entry]!]!, end = starts[open[entry]! + 1]!; at < end; at++) counts[items[at]!]!++;
    }
    const scarcest = missing.reduce((best, item) => (counts[item]! < counts[best]! ? item : best));
    const untried: number[] = [];
    for (let entry = 0; entry < open.length; entry++) if (this.has(open[entry]!, scarcest)) untried.push(open[entry]!);
    return { open, missing, untried };
  }
}
