/** Obstacles that show in a submission's own files, besides those that the sandbox finds. */
import { existsSync, lstatSync, readFileSync, readlinkSync } from 'node:fs';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { quote } from '../../support/errors.js';
import type { Program, Sandbox } from '../sandbox/sandbox.js';
import { whyCannotStart } from '../sandbox/startable.js';

export const PYTHON_LINK = /(^|\/)bin\/(python|pypy)[\d.]*$/;

export const VIRTUALENV_ADVICE =
  'A virtualenv only links to a Python that is installed elsewhere. Leave it out, install the packages with ' +
  '"pip install --target packages NAME", and use "command: [python3, ...]" with "env: { PYTHONPATH: packages }".';

function linkedVirtualenv({ command: [name = ''], dir }: Program): string | undefined {
  if (!PYTHON_LINK.test(name) || dir === undefined || isAbsolute(name)) return undefined;
  let path = join(dir, name);
  for (let steps = 0; steps < 8 && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(); steps++) {
    const target = readlinkSync(path);
    if (isAbsolute(target))
      return `${quote(name)} links to ${target}, which is not in the sandbox. ${VIRTUALENV_ADVICE}`;
    path = resolve(path, '..', target);
  }
  return undefined;
}

/** A shell starts such a script, and then takes each carriage return for part of a word. */
function windowsScript({ command: [name = '', script = '-'], dir }: Program): string | undefined {
  if (!/^(ba|da|z)?sh$/.test(basename(name)) || script.startsWith('-') || dir === undefined) return undefined;
  const path = join(dir, script);
  if (!existsSync(path) || !lstatSync(path).isFile() || !/^[^\n]*\r\n/.test(readFileSync(path, 'latin1')))
    return undefined;
  return `${quote(script)} has Windows line ends, which a shell cannot read. Save it with LF.`;
}

export async function whyUnstartable(program: Program, sandbox: Sandbox): Promise<string | undefined> {
  const cause = await whyCannotStart(program, sandbox);
  return cause === undefined ? windowsScript(program) : (linkedVirtualenv(program) ?? cause);
}
