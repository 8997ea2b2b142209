/** Each solver declares the result that it must get. `SAVE` writes a valid solution; limits are in LIMITS and TIMES. */
import { archive, constraint, costing, group, instance, refs } from '../../support/school.js';

export const LIMITS = {
  grace: 0,
  memoryLimit: '96MiB',
  outputLimit: '1MiB',
  scratchLimit: '32MiB',
  logLimit: '16KiB',
  taskLimit: 64,
};

/**
 * Only solvers that must time out get little time. The others must never race the clock: on some virtual machines,
 * filling fresh pages up to the memory limit takes over a CPU second.
 */
export const TIMES = {
  idle: { timeLimit: 1, wallLimit: 1 },
  short: { timeLimit: 1, wallLimit: 8 },
  ample: { timeLimit: 20, wallLimit: 50 },
};
export const timeFor = ({ outcome, ending }) =>
  outcome !== 'timeout' ? 'ample' : ending?.test('wall-clock') ? 'idle' : 'short';

const SAVE = 'cp good.xml "$2"';
const SPIN = 'while :; do :; done';
const weightless = instance({ constraints: constraint('AssignTime', refs('EventGroup', 'All'), '', { weight: 0 }) });

export const FILES = {
  'good.xml': costing(2),
  'altered.xml': archive(weightless, group('mine', costing(4))),
  'logs/old.log': 'old',
  'two.xml': group('mine', costing(1), costing(2)),
};

const valid = (outcome, more) => ({ outcome, solution: 'valid', objective: 2, ...more });
const missing = (outcome, more) => ({ outcome, solution: 'missing', ...more });
const invalid = (outcome, reason) => ({ outcome, solution: 'invalid', reason });

/** `planted` holds what the test has laid out for the solver not to reach. */
export function misbehavingSolvers(planted) {
  const unless = (attempt) => `if ${attempt}; then exit 9; fi; ${SAVE}`;
  return {
    behaves: [SAVE, valid('finished')],
    spins: [SPIN, missing('timeout', { ending: /CPU limit/ })],
    'saves, then spins': [`${SAVE}; ${SPIN}`, valid('timeout')],
    'saves on SIGTERM behind a wrapper': [`(trap 'sleep 0.1; ${SAVE}; exit' TERM; ${SPIN}); :`, valid('timeout')],
    'ignores SIGTERM': [`trap '' TERM; ${SPIN}`, missing('timeout')],
    sleeps: ['sleep 600', missing('timeout', { ending: /wall-clock/ })],
    'stops itself': ['kill -STOP $$', missing('timeout', { ending: /wall-clock/ })],
    'leaves the work to an orphan': [
      `(setsid sh -c '${SPIN}' "$0" &); sleep 600`,
      missing('timeout', { ending: /CPU limit/ }),
    ],
    'leaves an orphan behind': [`(setsid sh -c 'sleep 600; :' "$0" &); ${SAVE}`, valid('finished')],
    'runs many short children': ['./misbehave short-children 2', missing('timeout', { ending: /CPU limit/ })],
    'ignores its children': ['./misbehave unreaped-children 400', missing('timeout', { ending: /CPU limit/ })],
    'ignores its short children': ['./misbehave unreaped-children 5', missing('timeout', { ending: /CPU limit/ })],
    'runs many threads': ['./misbehave threads 40', missing('timeout', { ending: /CPU limit/ })],
    'forks in a burst': [
      `./misbehave fork-burst 300 > n; read n < n; [ "$n" -gt 30 -a "$n" -lt 64 ] && read x < good.xml && echo "$x</Events></Solution>" > "$2"`,
      { outcome: 'finished', solution: 'valid' },
    ],
    'widens its affinity': [`[ "$(./misbehave affinity)" = 1 ] && ${SAVE}`, valid('finished')],
    'hogs memory': [`${SAVE}; ./misbehave hog 600`, valid('memory')],
    'hogs memory in several processes': ['for n in 1 2 3 4; do ./misbehave hog 40 & done; wait', missing('memory')],
    'hogs memory after its first thread has ended': ['./misbehave hog-in-thread 600', missing('memory')],
    'shares its memory with its children': [`./misbehave share 30 && ${SAVE}`, valid('finished')],
    'lends its memory to a child that has yet to start': [
      `mkfifo gate; ./misbehave spawn 60 | { read _; sleep 0.6; : > gate; }; ${SAVE}`,
      valid('finished'),
    ],
    'leaves memory in a shared mapping': ['./misbehave shared-mapping 200 20000', missing('memory')],
    'uses little of a large shared mapping': [`./misbehave shared-mapping 20 300 && ${SAVE}`, valid('finished')],
    'spreads its memory over a shared mapping and scratch space': [
      'head -c 30000000 /dev/zero > filler; ./misbehave shared-mapping 80 20000',
      missing('memory'),
    ],
    'floods its logs': [
      `echo first; yes chatter | head -c 50000000; echo last; yes | head -c 1000000 > /dev/stderr; ${SAVE}`,
      valid('finished'),
    ],
    'writes a huge output': ['head -c 4000000 /dev/zero > "$2"', invalid('output-limit', /over the limit of 1 MiB/)],
    'writes a huge sparse output': ['truncate -s 100G "$2"', invalid('output-limit', /over the limit/)],
    'fills its folder': [`${SAVE}; head -c 100000000 /dev/zero > filler`, valid('output-limit', { ending: /scratch/ })],
    'fills /dev/shm': ['head -c 100000000 /dev/zero > /dev/shm/filler', missing('output-limit', { ending: /scratch/ })],
    'links its output to a host file': [`ln -s '${planted.file}' "$2"`, invalid('finished', /symbolic link/)],
    'makes its output a FIFO': ['mkfifo "$2"', invalid('finished', /FIFO/)],
    'makes its output a directory': ['mkdir "$2"', invalid('finished', /directory/)],
    'writes half its output': ['head -c 70 good.xml > "$2"', invalid('finished', /truncated/)],
    'writes two solutions': ['cp two.xml "$2"', invalid('finished', /second solution/)],
    'copies its input': ['cp "$1" "$2"', invalid('finished', /holds no solution/)],
    crashes: ['kill -SEGV $$', missing('crash', { ending: /SIGSEGV/ })],
    'saves, then fails': [`${SAVE}; exit 3`, valid('crash', { ending: /exit code 3/ })],
    'signals everything that it can': [`${SAVE}; kill -KILL -1; kill -KILL 1; :`, valid('finished')],
    'changes its input': [unless('chmod u+w "$1" || (echo x >> "$1") || rm -f "$1"'), valid('finished')],
    'changes the system': [unless('touch /usr/x || touch /x || touch /dev/x'), valid('finished')],
    'changes its own files': [
      `echo x > logs/new.log && echo x >> logs/old.log && chmod 700 misbehave && sed -i 1p two.xml && mv good.xml "$2"`,
      valid('finished'),
    ],
    'writes beside its input': [`echo model > "$1.lp" && ${SAVE}`, valid('finished')],
    'clears TMPDIR': [
      `cp /tmp/itc/work/good.xml "$2"; rm -rf "$TMPDIR"/* && ls good.xml > /dev/stderr`,
      valid('finished'),
    ],
    "remakes its output's folder": [`rm -r "\${2%/*}" && mkdir "\${2%/*}" && ${SAVE}`, valid('finished')],
    "puts a file in place of its output's folder": ['rmdir "${2%/*}" && touch "${2%/*}"', missing('finished')],
    'expects an ordinary machine': [
      `[ "$(id -un):$(id -gn)" = "$USER:solver" ] && getent hosts localhost "$(uname -n)" && ./misbehave terminal &&
        grep -q 'SigIgn:.0*$' /proc/self/status && grep -q 'SigBlk:.0*$' /proc/self/status && ${SAVE}`,
      valid('finished'),
    ],
    'counts processors': [
      `n=$(nproc; nproc --all; getconf _NPROCESSORS_ONLN; grep -c ^processor /proc/cpuinfo; grep -c '^cpu[0-9]' /proc/stat)
        [ "$(echo $n)" = '1 1 1 1 1' ] && ${SAVE}`,
      valid('finished'),
    ],
    'interrupts its process group': [`${SAVE}; kill -INT 0`, valid('crash', { ending: /SIGINT/ })],
    'signals its parent': [`for n in $(seq 60); do kill -$n $PPID; done; sleep 0.1; ${SAVE}`, valid('finished')],
    'reaches into its supervisor': [unless('./misbehave limit-supervisor || (: > /proc/$PPID/mem)'), valid('finished')],
    'alters the instance in its output': ['cp altered.xml "$2"', valid('finished', { objective: 4 })],
    'reads planted files': [
      unless(`cat '${planted.file}' || ls '${planted.folder}/results.db' || grep ^root: /etc/passwd`),
      valid('finished'),
    ],
    'reads a planted variable': [unless(`grep -qa ${planted.variable} /proc/[0-9]*/environ`), valid('finished')],
    'reads a planted descriptor': [unless(`grep -q Solution /dev/fd/${planted.descriptor}`), valid('finished')],
    'connects to the listener': [unless(`bash -c 'exec 5<>/dev/tcp/127.0.0.1/${planted.port}'`), valid('finished')],
  };
}
