/** A real systemd host under QEMU, with no network. It has the built command, and keeps nothing from one boot to the next. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { folderWith, root } from '../support/itc.js';
import { cachedImage } from './image.mjs';

const run = (program, ...args) => execFileSync(program, args, { cwd: root, encoding: 'utf8' });

/** A disk with Node, the package and its dependencies, the agent, and the program that misbehaves. */
function payloadIn(folder) {
  const files = join(folder, 'payload');
  mkdirSync(join(files, 'package'), { recursive: true });
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  const needed = Object.keys(packages).filter((path) => path && !packages[path].dev && !packages[path].optional);
  run('cp', '-r', '--parents', 'package.json', 'dist', ...needed, join(files, 'package'));
  copyFileSync(process.execPath, join(files, 'node'));
  copyFileSync(join(import.meta.dirname, 'agent.sh'), join(files, 'agent.sh'));
  run('gcc', '-O1', '-pthread', '-o', join(files, 'misbehave'), 'test/runner/sandbox/misbehave.c');
  run('chmod', '-R', 'a+rX', files);
  run('mkfs.ext4', '-q', '-d', files, join(folder, 'payload.img'), '1G');
  return join(folder, 'payload.img');
}

export async function bootGuest() {
  const image = cachedImage();
  const folder = folderWith();
  const disks = [image.root, payloadIn(folder)].flatMap((file, at) => [
    ...['-drive', `file=${file},format=raw,if=none,id=disk${at},snapshot=on`],
    ...['-device', `nvme-ns,drive=disk${at},nsid=${at + 1}`],
  ]);
  const log = join(folder, 'console.log');
  const qemu = spawn(
    'qemu-system-x86_64',
    [
      ...['-accel', 'tcg', '-smp', '2', '-m', '3G', '-nodefaults', '-nic', 'none', '-display', 'none', '-no-reboot'],
      ...['-kernel', image.kernel, '-append', 'root=/dev/nvme0n1 rw console=ttyS0 quiet panic=-1 mitigations=off'],
      ...['-device', 'nvme,serial=disks', ...disks, '-serial', `file:${log}`, '-serial', 'stdio'],
    ],
    { stdio: ['pipe', 'pipe', 'inherit'] },
  );
  const closed = once(qemu, 'close');
  process.once('exit', () => qemu.kill());
  const lines = createInterface(qemu.stdout)[Symbol.asyncIterator]();
  async function answer() {
    const { value, done } = await lines.next();
    if (done) throw new Error(`The guest has stopped:\n${readFileSync(log, 'utf8')}`);
    return value;
  }
  await answer();

  /** Runs a script as root. `output` has both streams. */
  async function attempt(script) {
    qemu.stdin.write(`${Buffer.from(script).toString('base64')}\n`);
    const [code, output] = (await answer()).split(' ');
    return { code: Number(code), output: Buffer.from(output, 'base64').toString() };
  }
  async function must(script) {
    const { code, output } = await attempt(script);
    if (code !== 0) throw new Error(`Exit code ${code} from:\n${script.slice(0, 500)}\n${output}`);
    return output;
  }
  return { attempt, must, stop: () => (qemu.kill(), closed) };
}
