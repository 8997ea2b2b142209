#!/usr/bin/env node
/**
 * Starts the bundled command from the bytecode that the build saved, which halves the time to start. Any Node but the
 * one that built it compiles the script as usual. This file is built as CommonJS, which loads sooner.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { readBytecode, saveBytecode } from './bytecode.js';

const filename = join(__dirname, 'command-line.cjs');
const bytecodeFile = `${filename}.bytecode`;
const source = readFileSync(filename);

// The build writes the bundle as one function, in ASCII.
const script = new Script(source.toString('latin1'), { filename, cachedData: readBytecode(bytecodeFile, source) });
// V8 compiles a function when it is first called, so the build saves the bytecode after some real work.
if (process.env.ITC_SAVE_BYTECODE)
  process.on('exit', () => saveBytecode(bytecodeFile, source, script.createCachedData()));
(script.runInThisContext() as (load: NodeJS.Require, distUrl: string) => void)(
  require,
  pathToFileURL(join(__dirname, '../..')).href,
);
