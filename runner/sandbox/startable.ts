/** Finds out, without running it, why a solver's command could not start. */
import { existsSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { quote } from '../../support/errors.js';
import { isWithin } from '../../support/files.js';
import { findProgram, isExecutable } from '../host/find-program.js';
import { shellProgram, trial } from './probe.js';
import { foreignBinary, interpreterOf, isShell, savedOnWindows } from './program-faults.js';
import type { Program, Sandbox } from './sandbox.js';
import { SYSTEM_PATH } from './surroundings/view.js';
import { UNCONFINED_PATH } from './unconfined.js';

/** Prints a state, and then a file's first bytes or a broken link's target. It sets PATH for its own needs only at the end. */
const INSPECT = `
case $1 in */*) found=$1 ;; *) found=; IFS=:; set -f
  for folder in $PATH; do
    if [ -f "$folder/$1" ]; then found=$folder/$1; [ -x "$found" ] && break; fi
  done ;;
esac
PATH=${SYSTEM_PATH}
if [ -f "$found" ]; then [ -x "$found" ] && echo found || echo plain; head -c 4096 -- "$found"
elif [ -L "$found" ]; then echo link; readlink -m -- "$found" || readlink -- "$found"
else echo missing; fi`;

const INTERPRETERS = /^(java|node|python[\d.]*|pypy\d*|perl|ruby|sh|bash|dash|Rscript|julia|dotnet|mono)$/;
const SCRIPT_NAME = /^[^\s]+\.(jar|[cm]?js|ts|py|pl|rb|sh|R|jl|dll|exe|java)$/;

async function inspect(name: string, program: Program, sandbox: Sandbox): Promise<{ state: string; head: string }> {
  const { stdout } = await trial(sandbox, { ...program, command: shellProgram(INSPECT, name).command });
  const [, state = '', head = ''] = /^(\w+)\n([^]*)/.exec(stdout.toString('latin1')) ?? [];
  return { state, head };
}

function notFound(name: string, { dir }: Program): string {
  const hint = findProgram(name) ?? (name.startsWith('/') && existsSync(name) ? name : undefined);
  if (hint === undefined) return `${quote(name)} was not found. Check its name, or install it.`;
  if (dir !== undefined && isWithin(hint, dir))
    return `${quote(name)} is not visible in the sandbox, where the solver's folder has another path. Name it as ./${relative(dir, hint)}.`;
  return `${quote(name)} is not visible in the sandbox. List the folder of ${hint} under "mounts", and give the program's full path.`;
}

function brokenLink(name: string, target: string, { dir = '' }: Program): string {
  const virtualenv = dirname(dirname(name));
  if (!existsSync(resolve(dir, virtualenv, 'pyvenv.cfg')))
    return `${quote(name)} is a link to ${target}, which is not in the sandbox. Put the file itself in its place, or list its folder under "mounts".`;
  return (
    `${quote(name)} belongs to a virtualenv that links to ${target}, outside the sandbox. Use the system's python3, install ` +
    `the packages with "pip install --target packages NAME", and set "env: { PYTHONPATH: packages }". Or list ${dirname(dirname(target))} under "mounts".`
  );
}

async function obstacleTo(name: string, program: Program, sandbox: Sandbox, depth = 0): Promise<string | undefined> {
  const { state, head } = await inspect(name, program, sandbox);
  if (state === 'missing') return notFound(name, program);
  if (state === 'link') return brokenLink(name, Buffer.from(head, 'latin1').toString().trim(), program);
  const foreign = foreignBinary(name, head);
  if (foreign) return foreign;
  if (state === 'plain') return `${quote(name)} is not executable. Run "chmod +x" on it.`;
  const spoiled = savedOnWindows(name, head, 'system');
  const needed = interpreterOf(head);
  if (spoiled || !needed || depth > 0) return spoiled;
  const obstacle = await obstacleTo(needed, program, sandbox, depth + 1);
  return obstacle && `${quote(name)} needs an interpreter, and ${obstacle}`;
}

/** The file in `python3 solver.py` or `java -Xss8m -jar solver.jar`. */
function scriptOf({ command: [name = '', ...args] }: Program): string | undefined {
  const script = args.find((argument) => !argument.startsWith('-'));
  const byModuleName = args.includes('-m') || args.includes('-c');
  return INTERPRETERS.test(basename(name)) && !byModuleName && SCRIPT_NAME.test(script ?? '') ? script : undefined;
}

function obstacleOnWindows(name: string, { dir = '', env }: Program): string | undefined {
  const found = /[/\\]/.test(name) ? isExecutable(resolve(dir, name)) : findProgram(name, env.PATH ?? UNCONFINED_PATH);
  return found ? undefined : `${quote(name)} was not found. Check its name, or install it.`;
}

export async function whyCannotStart(program: Program, sandbox: Sandbox): Promise<string | undefined> {
  const [name = ''] = program.command;
  const { dir } = program;
  const script = scriptOf(program);
  if (script && !(script.startsWith('/') ? existsSync(script) : dir !== undefined && existsSync(resolve(dir, script))))
    return `${quote(script)} is not in the solver's folder. Check its name, and the "dir" setting.`;
  if (process.platform === 'win32') return obstacleOnWindows(name, program);
  const obstacle = await obstacleTo(name, program, sandbox);
  if (obstacle || !script || !isShell(name)) return obstacle;
  const { head } = await inspect(script.includes('/') ? script : `./${script}`, program, sandbox);
  return savedOnWindows(script, head, 'shell');
}
