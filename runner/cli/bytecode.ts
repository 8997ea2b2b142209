/**
 * The file of saved bytecode: a line that says what it fits, and then V8's data. V8 itself compares little more than
 * its own version and the script's length, and crashes on the bytecode of another patch release of Node, or on a
 * damaged file. So it is given nothing that has not been checked here.
 */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';

/** Two builds of one release differ in their options, their libraries or their size. */
function heading(script: Buffer, bytecode: Buffer): string {
  const { platform, arch, versions, config, execPath } = process;
  const node = { platform, arch, versions, options: crc32(JSON.stringify(config)), bytes: statSync(execPath).size };
  return JSON.stringify({ node, script: [script.length, crc32(script)], bytecode: [bytecode.length, crc32(bytecode)] });
}

/** Undefined unless this very Node saved it, for this very script, and it is whole. */
export function readBytecode(file: string, script: Buffer): Buffer | undefined {
  try {
    const saved = readFileSync(file);
    const end = saved.indexOf('\n');
    const bytecode = saved.subarray(end + 1);
    return saved.toString('utf8', 0, end) === heading(script, bytecode) ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

export function saveBytecode(file: string, script: Buffer, bytecode: Buffer): void {
  writeFileSync(file, Buffer.concat([Buffer.from(`${heading(script, bytecode)}\n`), bytecode]));
}
