import { NONE } from '../../xhstt/model.js';

/** Which meets each resource attends when. A cell is a time times the number of resources plus a resource. */
export class Occupants {
  /** By cell, one of the meets there, or NONE. */
  readonly meetAt: Int32Array;
  /** By cell, the first node of a linked list of the other meets there. Unused nodes form a list from `spare`. */
  private readonly others: Int32Array;
  private readonly next: Int32Array;
  private readonly meetOfNode: Int32Array;
  private spare = 0;

  /** `attendances` is the most that there can be over all cells. */
  constructor(cells: number, attendances: number) {
    this.meetAt = new Int32Array(cells).fill(NONE);
    this.others = new Int32Array(cells).fill(NONE);
    this.next = new Int32Array(attendances).map((_, node) => node + 1);
    this.meetOfNode = new Int32Array(attendances);
  }

  /** The second of the meets in a cell, or NONE. */
  rivalAt(cell: number): number {
    const node = this.others[cell]!;
    return node === NONE ? NONE : this.meetOfNode[node]!;
  }

  enter(cell: number, meet: number): void {
    if (this.meetAt[cell] === NONE) {
      this.meetAt[cell] = meet;
      return;
    }
    const node = this.spare;
    this.spare = this.next[node]!;
    this.meetOfNode[node] = meet;
    this.next[node] = this.others[cell]!;
    this.others[cell] = node;
  }

  leave(cell: number, meet: number): void {
    const head = this.others[cell]!;
    if (head === NONE) {
      this.meetAt[cell] = NONE;
      return;
    }
    // The meet of the list's first node takes the place of the one that leaves.
    if (this.meetAt[cell] === meet) this.meetAt[cell] = this.meetOfNode[head]!;
    else {
      let node = head;
      while (this.meetOfNode[node] !== meet) node = this.next[node]!;
      this.meetOfNode[node] = this.meetOfNode[head]!;
    }
    this.others[cell] = this.next[head]!;
    this.next[head] = this.spare;
    this.spare = head;
  }
}
