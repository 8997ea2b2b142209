import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const root = resolve(import.meta.dirname, '../..');
export const cli = join(root, 'dist/runner/cli/main.js');

/** The folder of real instances. Tests that need it are skipped without it. */
export const data = process.env.XHSTT_DATA ? resolve(process.env.XHSTT_DATA) : undefined;

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: 0o755 });
  }
}

/** A temporary folder holding `files`, removed after the test file. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'itc-test-'));
  folders.push(folder);
  writeFiles(folder, files);
  return folder;
}

/** Starts the built command. `done` resolves to its exit code and output. */
export function startItc(args, { env, main = cli, launcher = [process.execPath], ...options } = {}) {
  const child = spawn(launcher[0], [...launcher.slice(1), main, ...args], {
    ...options,
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const done = new Promise((settle) => child.on('close', (code) => settle({ code, ...output })));
  return { child, output, done };
}

export function itc(args, options) {
  return startItc(args, options).done;
}

export async function itcJson(args, options) {
  const { stdout, stderr } = await itc([...args, '--format', 'json'], options);
  if (!stdout) throw new Error(`itc ${args.join(' ')} printed nothing: ${stderr}`);
  return JSON.parse(stdout);
}
