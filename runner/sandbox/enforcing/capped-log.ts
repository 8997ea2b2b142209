/** Keeps the head and the tail of a stream of any length, in fixed memory. */
export class CappedLog {
  private readonly half: number;
  private readonly head: Buffer[] = [];
  /** A ring over the bytes after the head; allocated only for a log that gets that far. */
  private tail: Buffer | undefined;
  private total = 0;

  constructor(limitBytes: number) {
    this.half = Math.ceil(limitBytes / 2);
  }

  /** Copies what it keeps, so the caller may reuse `chunk`. */
  append(chunk: Buffer): undefined {
    const toHead = Math.min(chunk.length, Math.max(0, this.half - this.total));
    if (toHead > 0) this.head.push(Buffer.from(chunk.subarray(0, toHead)));
    const from = Math.max(toHead, chunk.length - this.half);
    if (from < chunk.length) {
      this.tail ??= Buffer.alloc(this.half);
      const copied = chunk.copy(this.tail, (this.total + from) % this.half, from);
      chunk.copy(this.tail, 0, from + copied);
    }
    this.total += chunk.length;
  }

  contents(): Buffer {
    const { head, tail, half, total } = this;
    if (!tail) return Buffer.concat(head);
    if (total <= 2 * half) return Buffer.concat([...head, tail.subarray(0, total - half)]);
    const gap = Buffer.from(`\n[... ${total - 2 * half} bytes left out ...]\n`);
    return Buffer.concat([...head, gap, tail.subarray(total % half), tail.subarray(0, total % half)]);
  }
}
