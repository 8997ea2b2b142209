import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { FILES, LIMITS, misbehavingSolvers, TIMES } from '../runner/sandbox/misbehaving-solvers.js';
import { root } from '../support/itc.js';
import { archive, instance } from '../support/school.js';
import { bootGuest } from './guest.js';

const MiB = 2 ** 20;
const TABLE = misbehavingSolvers({});
const ON_MEMORY_OR_TASKS = Object.keys(TABLE).filter((name) => /^behaves|memory|mapping|forks/.test(name));
const [HOG, BEHAVES] = [TABLE['hogs memory'][0], TABLE.behaves[0]];

let guest;
beforeAll(async () => void (guest = await bootGuest()));
afterAll(() => guest?.stop());

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;
/** In a login session, which ends with the script. */
const asOrganizer = (folder, script) => `su --login organizer --command ${quote(`cd ${folder} || exit; ${script}`)}`;
const asRoot = (folder, script) => `cd ${folder}; ${script}`;
const inUnit = (options = '') => `systemd-run --quiet --wait --pipe --collect --same-dir ${options}`;
const until = (condition) => `timeout 240 sh -c ${quote(`until ${condition}; do sleep 0.5; done`)}`;

let competitions = 0;

/** Returns the folder of a new competition between shell scripts, given by name. */
async function competition(scripts, settings = {}) {
  const folder = `/srv/cup-${++competitions}`;
  const solvers = Object.entries(scripts).map(([name, script]) => ({
    name,
    dir: 'solver',
    command: ['sh', '-c', script, 'solver'],
  }));
  const all = { ...LIMITS, ...TIMES.ample, seeds: [1], instances: ['school.xml'], solvers, ...settings };
  const files = {
    'competition.yaml': JSON.stringify(all),
    'school.xml': archive(instance()),
    'solver/good.xml': FILES['good.xml'],
  };
  const writes = Object.entries(files).map(([name, text]) => `printf %s ${quote(text)} > ${name}`);
  await guest.must(`install -D /opt/payload/misbehave ${folder}/solver/misbehave; cd ${folder}
    ${writes.join('\n')}; chown -R organizer .`);
  return folder;
}

async function resultsIn(folder) {
  const rows = JSON.parse(await guest.must(asRoot(folder, 'itc results --format json 2>/dev/null')));
  return Object.fromEntries(rows.map((row) => [row.solver, row]));
}

const BY_CGROUP = { cpu: 'cgroup', memory: 'cgroup', tasks: 'cgroup' };
const BY_PROC = { cpu: 'cgroup', memory: 'proc', tasks: 'rlimit' };

describe.each([
  ['as root, in a delegated scope', asRoot, 'systemd-run --scope -p Delegate=yes', BY_CGROUP],
  ['as a user, in a delegated scope', asOrganizer, 'systemd-run --user --scope -p Delegate=yes', BY_CGROUP],
  ['as root, in a unit that is not delegated', asRoot, inUnit(), BY_PROC],
  ['as a user, in a scope that is not delegated', asOrganizer, 'systemd-run --user --scope', BY_PROC],
])('misbehaving solvers, %s', (_, as, launcher, enforcement) => {
  let results;
  beforeAll(async () => {
    const folder = await competition(Object.fromEntries(ON_MEMORY_OR_TASKS.map((name) => [name, TABLE[name][0]])));
    await guest.must(as(folder, `${launcher} itc run`));
    results = await resultsIn(folder);
  });

  test.each(ON_MEMORY_OR_TASKS)('one that %s', (name) => {
    expect(results[name]).toMatchObject({ ...TABLE[name][1], enforcement });
    expect(results[name].peakMemoryBytes >= 96 * MiB).toBe(results[name].outcome === 'memory');
  });
});

test('of the controllers, only those that were delegated are used', async () => {
  const folder = await competition({ hog: HOG });
  await guest.must(asRoot(folder, `${inUnit('-p Delegate=pids')} itc run`));
  const { hog } = await resultsIn(folder);
  expect(hog).toMatchObject({ outcome: 'memory', enforcement: { memory: 'proc', tasks: 'cgroup' } });
});

test('a group in a container, where systemd is out of sight, has its controllers used', async () => {
  const folder = await competition({ hog: HOG });
  const container = `unshare --cgroup --mount sh -c 'umount /sys/fs/cgroup; mount -t cgroup2 none /sys/fs/cgroup
    mount -t tmpfs none /run; exec itc run'`;
  await guest.must(asRoot(folder, `systemd-run --scope -p Delegate=yes ${container}`));
  expect((await resultsIn(folder)).hog).toMatchObject({ outcome: 'memory', enforcement: BY_CGROUP });
});

describe('during a run', () => {
  /** The solver takes three times its memory, once `meddling` is over. */
  async function meddle(options, meddling) {
    const gate = `/srv/gate-${competitions}`;
    await guest.must(`mkdir ${gate}`);
    const script = `cp good.xml "$2"; cp /bin/sleep waiting; until [ -e ${gate}/open ]; do ./waiting 1; done; ./misbehave hog 300`;
    const solvers = [{ name: 'hog', dir: 'solver', mounts: [gate], command: ['sh', '-c', script, 'solver'] }];
    const folder = await competition({}, { solvers, wallLimit: 200 });
    const run = await guest.attempt(`cd ${folder}; ${inUnit(`--unit=meddled ${options}`)} itc run &
      ${until('grep -qsx waiting /proc/[0-9]*/comm')}; ${meddling}; touch ${gate}/open; wait $!`);
    return { ...run, results: await resultsIn(folder) };
  }

  test.each([
    ['is not delegated', '', 'proc'],
    ['is delegated', '-p Delegate=yes', 'cgroup'],
  ])('a reload of systemd leaves the limit in place, in a unit that %s', async (_, options, memory) => {
    const { code, output, results } = await meddle(options, 'systemctl daemon-reload');
    expect(code, output).toBe(0);
    expect(results.hog).toMatchObject({ outcome: 'memory', enforcement: { memory } });
  });

  const control = '/sys/fs/cgroup/system.slice/meddled.service/cgroup.subtree_control';
  test.each([
    ['taken away', `echo -memory > ${control}`],
    ['taken away and given back', `echo -memory > ${control}; echo +memory > ${control}`],
  ])('a controller that is %s leaves the run pending', async (_, meddling) => {
    const { code, output, results } = await meddle('-p Delegate=yes', meddling);
    expect([code, results]).toEqual([1, {}]);
    expect(output).toMatch(/stays pending.*stopped holding the run's limits: memory\./);
  });
});

describe('the number of jobs', () => {
  const quick = (settings) => competition({ behaves: BEHAVES }, { memoryLimit: '512MiB', ...settings });

  test('is two where nothing bounds it', async () => {
    expect(await guest.must(asRoot(await quick(), `${inUnit()} itc run`))).toContain('2 at a time');
  });

  test.each([
    ['-p MemoryMax=750M', /750 MiB of memory.*service\/memory\.max, systemd's MemoryMax/],
    ['-p MemoryMax=750M -p Delegate=yes', /750 MiB of memory.*service\/memory\.max, systemd's MemoryMax/],
    ['--slice=small.slice', /1\.1 GiB of memory.*small\.slice\/memory\.high, systemd's MemoryHigh/],
    ['-p CPUQuota=100%', /CPU quota of 100% holds only 1.*CPUQuota/],
    ['-p TasksMax=100', /100 tasks.*TasksMax/],
  ])('is one with %s', async (options, cause) => {
    await guest.must('systemctl set-property --runtime small.slice MemoryHigh=1126M');
    const output = await guest.must(asRoot(await quick(), `${inUnit(options)} itc run`));
    expect([output, output]).toEqual([expect.stringContaining('1 at a time'), expect.stringMatching(cause)]);
  });

  test('cannot be raised past a quota, and the refusal names it', async () => {
    const { code, output } = await guest.attempt(
      asRoot(await quick(), `${inUnit('-p CPUQuota=150%')} itc run --jobs 2`),
    );
    expect([code, output]).toEqual([2, expect.stringMatching(/--jobs 2 is too many: a CPU quota of 150%.*cpu\.max/)]);
  });
});

describe('advice', () => {
  const doctor = async (as, prefix = '') =>
    JSON.parse(await guest.must(as(await competition({}), `${prefix} itc doctor --format json 2>/dev/null`)));

  test.each([
    ['root', asRoot, ''],
    ['a user', asOrganizer, ''],
    ['a user of sudo', asOrganizer, 'sudo'],
  ])("the doctor's works for %s", async (_, as, prefix) => {
    const { message } = (await doctor(as, prefix)).find(({ check }) => check === 'cgroups');
    const folder = await competition({ behaves: BEHAVES });
    await guest.must(as(folder, /Start the harness with: (.*)/.exec(message)[1]));
    expect((await resultsIn(folder)).behaves).toMatchObject({ solution: 'valid', enforcement: BY_CGROUP });
  });

  test('the doctor warns that a scope of the user ends at logout, until its remedy is taken', async () => {
    const warning = async () =>
      (await doctor(asOrganizer, 'systemd-run --user --scope')).find(({ check }) => check === 'logout');
    await guest.must(asOrganizer('/', /run: (.*)/.exec((await warning()).message)[1]));
    expect(await warning()).toBeUndefined();
    await guest.must('loginctl disable-linger organizer');
  });

  const manual = readFileSync(join(root, 'docs/organizing.md'), 'utf8');
  const recipes = [...manual.matchAll(/```sh\n([^`]*systemd-run[^`]*)```/g)].map(([, recipe]) => recipe);

  test.each([
    ['a user', 0],
    ['root', 1],
  ])("the manual's, for running as %s, outlasts the logout", async (_, recipe) => {
    // A user's systemd stays for ten seconds after the last session.
    const folder = await competition({ slow: `sleep 25; ${BEHAVES}` }, { wallLimit: 200 });
    await guest.must(asOrganizer(folder, `${recipes[recipe]}${until('[ -e results.db ]')}`));
    await guest.must(until(`! grep -qsa 'bin/it[c].run' /proc/[0-9]*/cmdline`));
    await guest.must('loginctl disable-linger organizer');
    expect((await resultsIn(folder)).slow).toMatchObject({ solution: 'valid', enforcement: BY_CGROUP });
  });
});
