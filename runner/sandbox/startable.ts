/** Finds out, without running it, why a solver's command could not start. */
import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { quote } from '../../support/errors.js';
import { findProgram, isExecutable } from '../host/find-program.js';
import { shellProgram, trial } from './probe.js';
import type { Program, Sandbox } from './sandbox.js';
import { UNCONFINED_PATH, unconfinedSandbox } from './unconfined.js';
import { SYSTEM_PATH } from './view.js';

/** Prints a state and, for a program that is found, its first bytes. It sets PATH for its own needs only at the end. */
const INSPECT = `
case $1 in */*) found=$1 ;; *) found=; IFS=:; set -f
  for folder in $PATH; do
    if [ -f "$folder/$1" ]; then found=$folder/$1; [ -x "$found" ] && break; fi
  done ;;
esac
if [ ! -f "$found" ]; then echo missing; elif [ ! -x "$found" ]; then echo plain
else echo found; PATH=${SYSTEM_PATH} head -c 1024 -- "$found"; fi`;

const ELF_MACHINES: Readonly<Partial<Record<string, readonly number[]>>> = { x64: [62, 3], arm64: [183] };
const INTERPRETERS = /^(java|node|python[\d.]*|pypy\d*|perl|ruby|sh|bash|dash|Rscript|julia|dotnet|mono)$/;
const SCRIPT_NAME = /^[^\s]+\.(jar|[cm]?js|ts|py|pl|rb|sh|R|jl|dll|exe|java)$/;

function notFound(name: string): string {
  const hint = findProgram(name) ?? (name.startsWith('/') && existsSync(name) ? name : undefined);
  return hint === undefined
    ? `${quote(name)} was not found. Check its name, or install it.`
    : `${quote(name)} is not visible in the sandbox. List the folder of ${hint} under "mounts", and give the program's full path.`;
}

async function obstacleTo(name: string, program: Program, sandbox: Sandbox, depth = 0): Promise<string | undefined> {
  const { stdout } = await trial(sandbox, { ...program, command: shellProgram(INSPECT, name).command });
  const [, state, head = ''] = /^(\w+)\n([^]*)/.exec(stdout.toString('latin1')) ?? [];
  if (state === 'missing') return notFound(name);
  if (state === 'plain') return `${quote(name)} is not executable. Run "chmod +x" on it.`;
  if (head.startsWith('\xef\xbb\xbf#!')) return `${quote(name)} starts with a byte-order mark. Save it without one.`;
  const machines = ELF_MACHINES[process.arch];
  const foreignElf = head.startsWith('\x7fELF') && machines && !machines.includes(head.charCodeAt(18));
  if (foreignElf || /^(MZ|\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe)/.test(head)) {
    return `${quote(name)} is built for another system or processor. Build it for Linux on ${process.arch}.`;
  }
  const line = /^#![ \t]*([^\n]*)/.exec(head)?.[1];
  if (line?.endsWith('\r')) return `${quote(name)} has Windows line ends, which spoil its "#!" line. Save it with LF.`;
  const [interpreter, argument] = line?.split(/[ \t]+/) ?? [];
  const loader = head.startsWith('\x7fELF') ? /\/[\w/.-]*\/ld-[\w.-]+(?=\0)/.exec(head)?.[0] : undefined;
  const needed =
    loader ?? (interpreter?.endsWith('/env') && argument && /^[^-=]/.test(argument) ? argument : interpreter);
  if (!needed || depth > 0) return undefined;
  const obstacle = await obstacleTo(needed, program, sandbox, depth + 1);
  return obstacle && `${quote(name)} needs an interpreter, and ${obstacle}`;
}

/** The file in `python3 solver.py` or `java -Xss8m -jar solver.jar`, if it is not there. */
function missingScript({ command: [name = '', ...args], dir }: Program): string | undefined {
  const script = args.find((argument) => !argument.startsWith('-'));
  const byModuleName = args.includes('-m') || args.includes('-c');
  if (!INTERPRETERS.test(basename(name)) || byModuleName || !script || !SCRIPT_NAME.test(script)) return undefined;
  if (script.startsWith('/') ? existsSync(script) : dir !== undefined && existsSync(resolve(dir, script)))
    return undefined;
  return `${quote(script)} is not in the solver's folder. Check its name, and the "dir" setting.`;
}

export async function whyCannotStart(program: Program, sandbox: Sandbox): Promise<string | undefined> {
  const [name = ''] = program.command;
  if (sandbox !== unconfinedSandbox) return missingScript(program) ?? (await obstacleTo(name, program, sandbox));
  const dir = program.dir ?? '';
  const found = /[/\\]/.test(name)
    ? isExecutable(resolve(dir, name))
    : findProgram(name, program.env.PATH ?? UNCONFINED_PATH);
  return found
    ? missingScript(program)
    : `${quote(name)} was not found, or is not executable. Check its name and its permissions.`;
}
