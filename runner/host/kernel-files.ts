import { closeSync, openSync, readdirSync, readSync } from 'node:fs';

const buffer = Buffer.allocUnsafe(2 ** 16);

/** A file of /proc or /sys; undefined if it is not there, or its process has just gone. */
export function readKernelFile(path: string, enoughCharacters = Infinity): string | undefined {
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    let text = '';
    for (let length; text.length < enoughCharacters && (length = readSync(fd, buffer)) > 0;)
      text += buffer.toString('utf8', 0, length);
    return text;
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** The process or thread ids in a /proc folder, ascending. */
export function listIds(path: string): number[] {
  try {
    return readdirSync(path)
      .map(Number)
      .filter((id) => id > 0)
      .sort((a, b) => a - b);
  } catch {
    return [];
  }
}

/** The number after `key` at the start of a line, as in /proc/meminfo or cpu.stat; 0 if there is none. */
export function keyedNumber(text: string | undefined, key: string): number {
  const at = `\n${text}`.indexOf(`\n${key}`);
  return at < 0 ? 0 : parseInt(text!.slice(at + key.length, at + key.length + 40), 10) || 0;
}

/** From the kernel's "0-3,8". */
export function parseCpuList(list = ''): number[] {
  return [...list.matchAll(/(\d+)(?:-(\d+))?/g)].flatMap(([, first, last = first]) =>
    Array.from({ length: Number(last) - Number(first) + 1 }, (_, step) => Number(first) + step),
  );
}
