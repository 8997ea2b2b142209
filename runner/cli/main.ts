#!/usr/bin/env node
/**
 * Starts the bundled command from the bytecode that the build saved, which halves the time to start. Another release
 * of Node refuses that bytecode, and compiles the script as usual. This file is built as CommonJS, which loads sooner.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command-line.cjs');
const bytecodeFile = `${filename}.bytecode`;

function savedBytecode(): Buffer | undefined {
  try {
    return readFileSync(bytecodeFile);
  } catch {
    return undefined;
  }
}

// The build writes the bundle as one function, in ASCII.
const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: savedBytecode() });
// V8 compiles a function when it is first called, so the build saves the bytecode after some real work.
if (process.env.ITC_SAVE_BYTECODE) process.on('exit', () => writeFileSync(bytecodeFile, script.createCachedData()));
(script.runInThisContext() as (load: NodeJS.Require, distUrl: string) => void)(
  require,
  pathToFileURL(join(__dirname, '../..')).href,
);
