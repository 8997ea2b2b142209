/** Fills the memory that search.wat works on; that file describes it. Any change needs a new WORKLOAD_VERSION. */

// TypeScript declares WebAssembly only together with the browser's globals.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (
    module: object,
    imports: object,
  ) => { exports: { search: (lessons: number, steps: number) => number } };
};

const PAGE_BYTES = 2 ** 16;
const DAY_MASKS = 256;
const LESSON_BYTES = 16;
const RESOURCE_BYTES = 48;
const TIMES = 40;
const LESSONS_PER_CLASS = 30;
/** The class itself, two teachers and two rooms. */
const RESOURCES_PER_CLASS = 5;

/** 2 for coming in at all, and 3 for each idle period. */
function dayCost(mask: number): number {
  const idle = mask.toString(2).replace(/0+$/, '').replaceAll('1', '').length;
  return mask === 0 ? 0 : 2 + 3 * idle;
}

function placeLessons(bytes: Uint8Array, classes: number, firstResource: number): void {
  const words = new DataView(bytes.buffer);
  let random = classes;
  function below(bound: number): number {
    random ^= random << 13;
    random ^= random >>> 17;
    random ^= random << 5;
    return (random >>> 1) % bound;
  }
  function attend(slot: number, resource: number, time: number): void {
    const row = firstResource + resource * RESOURCE_BYTES;
    words.setInt32(slot, row, true);
    bytes[row + time]!++;
    bytes[row + TIMES + (time >> 3)]! |= 1 << (time & 7);
  }
  for (let lesson = 0; lesson < classes * LESSONS_PER_CLASS; lesson++) {
    const address = DAY_MASKS + lesson * LESSON_BYTES;
    const time = below(TIMES);
    words.setInt32(address, time, true);
    attend(address + 4, Math.floor(lesson / LESSONS_PER_CLASS), time);
    attend(address + 8, classes + below(2 * classes), time);
    attend(address + 12, 3 * classes + below(2 * classes), time);
  }
}

/** Builds a school, and returns a function that searches it, each time from the same start, and gives a checksum. */
export function prepareSearch(binary: Uint8Array, classes: number, steps: number): () => number {
  const lessons = classes * LESSONS_PER_CLASS;
  const firstResource = DAY_MASKS + lessons * LESSON_BYTES;
  const start = new Uint8Array(firstResource + classes * RESOURCES_PER_CLASS * RESOURCE_BYTES);
  for (let mask = 0; mask < DAY_MASKS; mask++) start[mask] = dayCost(mask);
  placeLessons(start, classes, firstResource);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(start.length / PAGE_BYTES) });
  const { search } = new WebAssembly.Instance(new WebAssembly.Module(binary), { school: { memory } }).exports;
  const bytes = new Uint8Array(memory.buffer);
  return () => {
    bytes.set(start);
    return search(lessons, steps);
  };
}
