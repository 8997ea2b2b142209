// The guest's kernel and root file system, made once from this machine's Debian sources and then kept.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const PACKAGES =
  'systemd,systemd-sysv,dbus,dbus-user-session,libpam-systemd,login,sudo,bubblewrap,libstdc++6,libatomic1,mount';

const AGENT_UNIT = `[Unit]
After=systemd-logind.service systemd-user-sessions.service
[Service]
ExecStartPre=/bin/mount -o ro /dev/nvme0n2 /opt/payload
ExecStart=/bin/bash /opt/payload/agent.sh
`;

const run = (program, args, options) => execFileSync(program, args, { encoding: 'utf8', ...options });

/** Lines for sources.list, and the release that they are of. */
function debianSources() {
  const format = '$(REPO_URI) $(RELEASE) $(COMPONENT)';
  const targets = run('apt-get', ['indextargets', '--format', format, 'Origin: Debian', 'Identifier: Packages']);
  const lines = [...new Set(targets.split('\n').filter(Boolean))].map((target) => `deb ${target}`);
  if (lines.length === 0) throw new Error('apt knows no source of Debian. Use Debian, and run: apt-get update');
  return { lines, release: /^VERSION_CODENAME=(.*)/m.exec(readFileSync('/etc/os-release', 'utf8'))[1] };
}

/** The cloud kernel has NVMe and ext4 built in, so it needs no modules and no initial RAM disk. */
function fetchKernel(folder) {
  const [name] = /linux-image-\d\S+/.exec(run('apt-cache', ['depends', 'linux-image-cloud-amd64']));
  const unpacked = join(folder, 'kernel');
  mkdirSync(unpacked);
  run('apt-get', ['download', '-qq', '-o', 'APT::Sandbox::User=root', name], { cwd: unpacked });
  run('sh', ['-c', 'dpkg-deb --fsys-tarfile ./*.deb | tar x ./boot'], { cwd: unpacked });
  const kernel = readdirSync(join(unpacked, 'boot')).find((file) => file.startsWith('vmlinuz'));
  renameSync(join(unpacked, 'boot', kernel), join(folder, 'vmlinuz'));
  rmSync(unpacked, { recursive: true });
}

function makeRoot(folder) {
  const { lines, release } = debianSources();
  const root = join(folder, 'root');
  run('mmdebstrap', ['--quiet', '--variant=essential', `--include=${PACKAGES}`, release, root, ...lines]);
  writeFileSync(join(root, 'etc/systemd/system/agent.service'), AGENT_UNIT);
  writeFileSync(join(root, 'etc/sudoers.d/organizer'), 'organizer ALL=(ALL) NOPASSWD: ALL\n', { mode: 0o440 });
  writeFileSync(join(root, 'etc/hostname'), 'guest\n');
  writeFileSync(join(root, 'etc/hosts'), '127.0.0.1 localhost guest\n');
  mkdirSync(join(root, 'opt/payload'));
  run('chroot', [root, 'useradd', '--create-home', '--shell', '/bin/bash', 'organizer']);
  run('chroot', [root, 'systemctl', '--quiet', 'add-wants', 'multi-user.target', 'agent.service']);
  run('mkfs.ext4', ['-q', '-d', root, join(folder, 'root.img'), '1G']);
  rmSync(root, { recursive: true });
}

/** It is made again when this file changes. */
export function cachedImage() {
  const recipe = createHash('sha256')
    .update(readFileSync(import.meta.filename))
    .digest('hex')
    .slice(0, 12);
  const folder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'itc-harness-tests', `guest-${recipe}`);
  if (!existsSync(folder)) {
    const partial = `${folder}.partial`;
    rmSync(partial, { recursive: true, force: true });
    mkdirSync(partial, { recursive: true });
    fetchKernel(partial);
    makeRoot(partial);
    renameSync(partial, folder);
  }
  return { kernel: join(folder, 'vmlinuz'), root: join(folder, 'root.img') };
}
