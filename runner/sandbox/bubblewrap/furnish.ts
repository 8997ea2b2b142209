/** Gives a new sandbox the files and folders of an ordinary machine. The harness does so from outside, before the run. */
import { chmodSync, lchownSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { isWithin } from '../../../support/files.js';
import { writeBytes, type Bytes } from '../copying/bytes.js';
import { writeInputFolder } from '../copying/input-folder.js';
import type { Job } from '../sandbox.js';
import type { User } from '../surroundings/identity.js';
import { PATHS, SHARED_MEMORY } from '../surroundings/view.js';
import { processorFiles } from './own-processors.js';

export const HOST_NAME = 'sandbox';
export const USER_NAME = 'solver';

function settings({ uid, gid }: User): Record<string, string> {
  return {
    '/etc/passwd': `${USER_NAME}:x:${uid}:${gid}::${PATHS.work}:/bin/sh\n`,
    '/etc/group': `${USER_NAME}:x:${gid}:\n`,
    '/etc/hosts': `127.0.0.1 localhost\n127.0.1.1 ${HOST_NAME}\n::1 ip6-localhost\n`,
    '/etc/nsswitch.conf': 'hosts: files\n',
  };
}

/** `root` leads to the sandbox's root. Every mode is set outright, whatever the harness's umask. */
export function furnish(root: string, job: Job, user: User): void {
  const made = new Set(['/', '/etc']);
  const makeFolder = (path: string): void => {
    if (made.has(path)) return;
    makeFolder(dirname(path));
    mkdirSync(root + path, { recursive: true });
    chmodSync(root + path, 0o755);
    made.add(path);
  };
  const write = (path: string, content: Bytes): void => {
    writeBytes(root + path, content);
    chmodSync(root + path, 0o644);
  };
  const isMounted = (path: string): boolean => job.program.mounts.some((mount) => isWithin(path, mount));

  for (const [path, content] of Object.entries({ ...settings(user), ...processorFiles(job.cores?.cpus).sys })) {
    if (isMounted(path)) continue;
    makeFolder(dirname(path));
    write(path, Buffer.from(content));
  }
  if ('files' in job.input) writeInputFolder(`${root}${PATHS.inputFolder}/${job.input.name}`, job.input.files, 'read');
  mkdirSync(root + PATHS.outputFolder);
  const owned: string[] = [PATHS.run, PATHS.formerRun, PATHS.work, PATHS.outputFolder, PATHS.inputFolder];
  if (job.output.content) {
    owned.push(`${PATHS.outputFolder}/${job.output.name}`);
    write(owned.at(-1)!, job.output.content);
  }
  for (const path of owned) if (!isMounted(path)) lchownSync(root + path, user.uid, user.gid);
  for (const path of [PATHS.temporary, SHARED_MEMORY]) if (!isMounted(path)) chmodSync(root + path, 0o1777);
  chmodSync(`${root}/`, 0o555);
}
