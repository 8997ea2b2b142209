import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, itc, root } from '../../support/itc.js';

const otherNode = process.env.OTHER_NODE;
const EVALUATE = ['evaluate', join(root, 'test/xhstt/archives/edited.xml'), '--format', 'json'];
/** Says on standard error whether V8 was offered bytecode, and took it. */
const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(code, options) {
    super(code, options);
    console.error(!options.cachedData ? 'compiled' : this.cachedDataRejected ? 'rejected' : 'loaded');
  }
};`;

/** A copy of the built command, whose bytecode a test may spoil. */
function copyOfCommand() {
  const folder = folderWith({ 'spy.cjs': SPY });
  for (const path of ['package.json', 'dist/runner/cli', 'dist/source-hashes.json'])
    cpSync(join(root, path), join(folder, path), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'));
  const script = join(folder, 'dist/runner/cli/command-line.cjs');
  const start = (node = process.execPath, env = {}) =>
    itc(EVALUATE, { main: join(script, '../main.js'), launcher: [node, '--require', join(folder, 'spy.cjs')], env });
  return { script, bytecode: `${script}.bytecode`, start };
}

const usual = itc(EVALUATE);
const asUsual = async (how) => ({ code: 0, stdout: (await usual).stdout, stderr: `${how}\n` });
const edit = (file, change) => writeFileSync(file, change(readFileSync(file)));

test('the Node that built the command starts it from its bytecode', async () => {
  expect(await copyOfCommand().start()).toEqual(await asUsual('loaded'));
});

test.each([
  ['is missing', ({ bytecode }) => rmSync(bytecode)],
  ['is empty', ({ bytecode }) => writeFileSync(bytecode, '')],
  ['is cut short', ({ bytecode }) => edit(bytecode, (bytes) => bytes.subarray(0, bytes.length / 2))],
  ['is damaged', ({ bytecode }) => edit(bytecode, (bytes) => bytes.fill(7, 20_000, 30_000))],
  [
    'is of another script of the same length',
    ({ script }) => edit(script, (bytes) => String(bytes).replace('Copyright', 'COPYRIGHT')),
  ],
])('bytecode that %s only costs time', async (_, spoil) => {
  const command = copyOfCommand();
  spoil(command);
  expect(await command.start()).toEqual(await asUsual('compiled'));
});

test.skipIf(process.platform !== 'linux')('another build of the same release is not given it', async () => {
  const node = join(folderWith(), 'node');
  execFileSync('cp', [process.execPath, node]);
  appendFileSync(node, 'longer');
  expect(await copyOfCommand().start(node)).toEqual(await asUsual('compiled'));
});

test.skipIf(!otherNode && !process.env.CI)('another Node is not given it, whichever of the two saved it', async () => {
  const { start } = copyOfCommand();
  expect(await start(otherNode, { ITC_SAVE_BYTECODE: '1' })).toEqual(await asUsual('compiled'));
  expect(await start(otherNode)).toEqual(await asUsual('loaded'));
  expect(await start()).toEqual(await asUsual('compiled'));
});
