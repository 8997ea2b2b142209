import { setFlagsFromString } from 'node:v8';

/** V8 lets its heap grow to four times what is in use, which for a large site comes to a gigabyte. */
export function keepHeapModest(): void {
  setFlagsFromString('--heap-growing-percent=100');
}
