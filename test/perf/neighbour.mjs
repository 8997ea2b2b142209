// Whether a solver that saves huge outputs delays its neighbour's limit, and how much memory the harness takes.
// It needs python3 and two cores. Usage: node test/perf/neighbour.mjs [ROUNDS=3]
import { cli, judge, scratchFolder, timeNode, writeCompetition } from './measure.mjs';

const LIMIT = { timeLimit: 5, grace: 0, wallLimit: 60 };

/** Prints its own CPU time when SIGTERM comes. */
const SPINNER = `import os, signal, time
signal.signal(signal.SIGTERM, lambda *_: (print(time.process_time(), flush=True), os._exit(0)))
while True: pass`;

/** Three times a second. Between two saves it spins, so that it meets its own limit too. */
const WRITER = `import os, signal, sys, time
way, text, _, output = sys.argv[1:5]
signal.signal(signal.SIGTERM, lambda *_: (os.write(2, b'%f' % time.process_time()), os._exit(0)))
size = 60 << 20
end = b'</Solution>' * (size // 11)
data = {'tags': end, 'whole': b'<Solution Reference="x">' + b'<Events/>' * (size // 9) + b'</Solution>'}[text]
del end
while True:
    began = time.time()
    with open(1 if way == 'print' else output + ('.new' if way == 'rename' else ''), 'wb', closefd=way != 'print') as file:
        for at in range(0, len(data), 1 << 20): file.write(data[at:at + (1 << 20)])
    if way == 'rename': os.rename(output + '.new', output)
    while time.time() < began + 1 / 3: pass`;

function round(way, text) {
  const cwd = scratchFolder();
  const writer = { name: 'writer', command: ['python3', '-c', WRITER, way, text] };
  const solvers = [
    { name: 'spinner', command: ['python3', '-c', SPINNER] },
    way === 'print' ? { ...writer, stdout: 'solution' } : writer,
  ];
  writeCompetition(cwd, { ...LIMIT, solvers });
  const { megabytes } = timeNode([cli, 'run', '--jobs', '2'], cwd);
  const lateMs = (solver, log) =>
    1000 * (parseFloat(timeNode([cli, 'logs', '--solver', solver, '--show', log], cwd).stdout) - LIMIT.timeLimit);
  return { megabytes, spinner: lateMs('spinner', 'stdout'), writer: lateMs('writer', 'stderr') };
}

for (const [way, text] of [
  ['rename', 'tags'],
  ['in-place', 'tags'],
  ['print', 'tags'],
  ['rename', 'whole'],
]) {
  const rounds = Array.from({ length: Number(process.argv[2] ?? 3) }, () => round(way, text));
  const worst = (key) => Math.max(...rounds.map((one) => one[key]));
  judge(`${way}, ${text}: the spinner's SIGTERM, CPU ms after its limit`, worst('spinner'), 100);
  // One that prints so much waits for the harness, and meets its wall-clock limit first.
  if (way !== 'print') judge(`${way}, ${text}: the writer's own`, worst('writer'), 100);
  judge(`${way}, ${text}: the harness, MB`, worst('megabytes'), 400);
}
