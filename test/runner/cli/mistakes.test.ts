import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readCompetitionToRun } from '../../../runner/competition/inputs.js';
import { TO_RUN, withSession } from '../../../runner/session/session.js';
import { caller } from '../../support/caller.js';
import { canSandbox, competitionWith } from '../../support/competition.js';
import { itc, itcJson, writeFiles } from '../../support/itc.js';
import { archive, constraint, fields, instance, refs } from '../../support/school.js';

const HEAD = 'instances: [instances/*.xml]\nsolvers:\n  - builtin: greedy\n';
const second = (lines) => `${HEAD}  - name: b\n    ${lines.join('\n    ')}\n`;
const workload = constraint('LimitWorkload', refs('Resource', 'T1'), fields({ Minimum: 0, Maximum: 1 }));
const FILES = {
  'more/copy.xml': archive(instance()),
  'more/workload.xml': archive(instance({ id: 'W', constraints: workload })),
  'b/plain': 'exit 0',
  'b/windows': '#!/bin/sh\r\nexit 0\r\n',
  'b/exotic': '#!/usr/bin/env no-such-language\n',
  'b/program.exe': 'MZ',
  'old.json': '{"formatVersion": 1, "workloadVersion": 0.5, "cpuSeconds": 1}',
};

/** What `itc run` would say of the file, before anything runs. */
async function refusal(yaml) {
  const cwd = competitionWith({}, FILES);
  writeFiles(cwd, { 'competition.yaml': yaml });
  const opened = readCompetitionToRun(cwd).then((competition) =>
    withSession(competition, TO_RUN, caller, async () => 'opened'),
  );
  const error = await opened.catch((thrown) => thrown);
  expect(error.name).toMatch(/^(Input|Calibration)Error$/);
  return error.message.replaceAll(`${cwd}/`, '');
}

test.each([
  [
    'an unknown key',
    `timelimit: 5\n${HEAD}`,
    /^competition.yaml:1:1: Unknown key "timelimit". Did you mean "timeLimit"\?/,
  ],
  ['an unknown key of a solver', second(['comand: [x]']), /:5:5: Unknown key "comand". Did you mean "command"\?/],
  ['a missing setting', 'solvers: [{builtin: greedy}]', /"instances" is missing/],
  ['a no-break space', `${HEAD}seeds:\u00a03\n`, /:4:7: There is a no-break space/],
  ['a Markdown fence', `\`\`\`yaml\n${HEAD}`, /:1:1: This line is Markdown/],
  ['an empty file', '', /competition.yaml:1:1: The file must be/],
  ['broken YAML', `${HEAD}name: [a\n`, /competition.yaml:\d:\d+: This is not valid YAML/],
  ['a key given twice', `${HEAD}seeds: 1\nseeds: 2\n`, /:5:1: .*unique/],
  ['a bad number', `${HEAD}timeLimit: soon\n`, /:4:1: "timeLimit" must be seconds .* not "soon"/],
  ['a size without a unit', `${HEAD}memoryLimit: 4096\n`, /:4:1: "memoryLimit" must be a size/],
  ['a bad seed', `${HEAD}seeds: [1, x]\n`, /:4:12: This item of "seeds" must be a whole number/],
  ['a repeated seed', `${HEAD}seeds: [1, 1]\n`, /:4:12: This seed is listed twice/],
  [
    'a missing instance file',
    HEAD.replace('*', 'schol'),
    /:1:13: No file matches "instances\/schol.xml". Did you mean "school.xml"/,
  ],
  [
    'a repeated instance Id',
    HEAD.replace(']', ', more/copy.xml]'),
    /:1:30: The instance Id "School" is used twice: in instances\/school.xml:2 and in more\/copy.xml:2/,
  ],
  [
    'an instance unfit for Round 2',
    `${HEAD.replace(']', ', more/w*]')}round2Only: true\n`,
    /:1:30: The instance "W" uses LimitWorkload/,
  ],
  ['a repeated name', `${HEAD}  - builtin: greedy\n`, /:4:5: The solver name "greedy" is used twice/],
  ['an unknown bundled solver', `${HEAD}  - builtin: gredy\n`, /:4:5: .*Did you mean "greedy"/],
  [
    'an unknown contributed instance',
    second(['builtin: random', 'contributed: [school]']),
    /:6:19: .*Did you mean "School"/,
  ],
  ['a command that is one string', second(['command: java -jar x.jar']), /:5:5: "command" must be a list/],
  ['no command', second(['dir: b']), /:4:5: The solver "b" has no "command"/],
  ['a missing folder', second(['command: [sh]', 'dir: c']), /:6:5: There is no folder "c"/],
  ['a missing mount', second(['command: [sh]', 'mounts: [c]']), /:6:14: There is no file or folder "c"/],
  [
    'a folder that holds the database',
    second(['command: [sh]', 'dir: .']),
    /:6:5: This would let the solver read .*results.db/,
  ],
  [
    'a mount that holds the instances',
    second(['command: [sh]', 'mounts: [instances]']),
    /:6:14: This would let the solver read .*school.xml/,
  ],
  [
    'a mount inside a rival',
    `${second(['command: [sh]', 'dir: b'])}  - {name: c, command: [sh], mounts: [b/plain]}`,
    /:7:39: This would let the solver read .*plain/,
  ],
  ['an unknown placeholder', second(['command: [sh]', 'arguments: ["{second}"]']), /:6:17: .*Did you mean "{seconds}"/],
  ['a placeholder without quotes', second(['command: [sh]', 'arguments: [{input}]']), /:6:17: .*braces in quotes/],
  ['a flag without quotes', second(['command: [sh]', 'arguments: [--in={input}]']), /:6:22: .*braces in quotes/],
  [
    "a mount that holds a rival's archive",
    `${second(['command: [sh]', 'mounts: [b]'])}  - {name: c, command: [sh], dir: b/plain}`,
    /:6:14: This would let the solver read .*plain/,
  ],
  [
    "a folder that is the validator's",
    `${second(['command: [sh]', 'dir: b'])}problem: {validator: {dir: b, command: [sh]}, objective: (1)}`,
    /:6:5: This would let the solver read b/,
  ],
  [
    'a mount that holds the builds',
    `${second(['command: [sh]', 'mounts: [more]'])}slurm: {folder: more/shared}`,
    /:6:14: This would let the solver read more\/shared/,
  ],
  ['a missing reference', `${HEAD}reference: r.json\n`, /:4:1: There is no file "r.json"/],
  ['a reference of another workload', `${HEAD}reference: old.json\n`, /old.json:1: .*workload version/],
  ['a database that is none', `${HEAD}database: more/copy.xml\n`, /copy.xml: This is not a results database/],
  ['a round without runs', `${HEAD}round: 3\n`, /:4:1: Round 3 has no runs/],
])('%s is reported with its place', async (_, yaml, message) => {
  expect(await refusal(yaml)).toMatch(message);
});

test('all the mistakes in a file are reported at once, each once, in order', async () => {
  const yaml = [
    'timelimit: 5',
    'seeds: [1, x, y]',
    'reference: r.json',
    'instances: [instances/*.xml]',
    'solvers:',
    '  - {name: a, dir: b, comand: [sh]}',
    '  - {name: b, dir: gone, command: [sh], mounts: [lost]}',
    '  - {name: b, builtin: greedy, contributed: [Sc, Elsewhere]}',
  ];
  const cwd = competitionWith({}, FILES);
  writeFiles(cwd, { 'competition.yaml': yaml.join('\n') });
  const { code, stdout, stderr } = await itc(['run'], { cwd });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr.trim().split('\n')).toEqual(
    [
      /^itc: competition.yaml:1:1: Unknown key "timelimit"/,
      /:2:12: .*not "x"/,
      /:2:15: .*not "y"/,
      /:3:1: There is no file "r.json"/,
      /:6:23: Unknown key "comand"/,
      /:7:15: There is no folder "gone"/,
      /:7:50: There is no file or folder "lost"/,
      /:8:6: The solver name "b" is used twice/,
      /:8:46: .*"Sc" .*Did you mean "School"/,
      /:8:50: .*"Elsewhere"/,
    ].map((line) => expect.stringMatching(line)),
  );
});

test.skipIf(!canSandbox)('each command that cannot start is reported with its place and its cause', async () => {
  const causes = {
    '[no-such-program]': 'was not found',
    '[./plain]': 'not executable',
    '[./windows]': 'Windows line ends',
    '[./exotic]': 'needs an interpreter, and "no-such-language" was not found',
    '[./program.exe]': 'built for another system',
    '[node, solver.js]': `"solver.js" is not in the solver's folder`,
  };
  const solvers = Object.keys(causes).map((command, at) => `  - {name: s${at}, dir: b, command: ${command}}\n`);
  const cwd = competitionWith({}, FILES);
  chmodSync(join(cwd, 'b/plain'), 0o644);
  writeFiles(cwd, { 'competition.yaml': `instances: [instances/*.xml]\nsolvers:\n${solvers.join('')}` });
  const { code, stderr } = await itc(['run'], { cwd });
  expect(code).toBe(1);
  Object.values(causes).forEach((cause, at) => {
    expect(stderr).toMatch(
      new RegExp(`competition.yaml:${at + 3}:24: The command of "s${at}" cannot start: .*${cause}`),
    );
  });
  expect(await itcJson(['status'], { cwd })).toMatchObject({ finished: 0 });
});

test.each([
  [['run', '--jobs', 'many'], /--jobs must be a whole number/],
  [['run', '--jobs', '1', '--jobs', '2'], /more than once/],
  [['run', '--jobs', '5000'], /--oversubscribe/],
  [['run', 'elsewhere.yaml'], /elsewhere.yaml: Cannot read this file.*itc init/],
  [['results', '--solver', 'gredy'], /Did you mean "greedy"/],
  [['leaderbord'], /Did you mean leaderboard/],
  [['results', '--no-solver'], /Unknown argument/],
  [['run', '--dry-run'], /Add --slurm/],
  [['leaderboard', 'instances/school.xml'], /use "itc rank"/],
  [['rejudge'], /Choose the runs/],
  [['init'], /competition.yaml: This file exists already/],
])('a wrong call exits 2: itc %s', async (args, message) => {
  const cwd = competitionWith({ solvers: [{ builtin: 'greedy' }] });
  expect(await itc(args, { cwd })).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

const YAML =
  'name: Coupe d’été\nseeds: 3\ninstances: instances\nsolvers:\n  - {name: 007, builtin: greedy, contributed: [007]}\n';

test.each([
  ['a byte-order mark and CRLF', `\ufeff${YAML.replaceAll('\n', '\r\n')}`],
  ['CR alone', YAML.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${YAML}`, 'utf16le')],
  ['UTF-16 big-endian without a mark', Buffer.from(YAML, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(YAML.replace('’', '\x92'), 'latin1')],
])('a competition file saved with %s reads the same', async (_, content) => {
  const cwd = competitionWith({}, { 'instances/school.xml': archive(instance({ id: '007' })) });
  writeFiles(cwd, { 'competition.yaml': content });
  expect(
    await withSession(
      await readCompetitionToRun(cwd),
      { ...TO_RUN, writes: false, locks: false },
      caller,
      async ({ lineup }) => lineup,
    ),
  ).toMatchObject({
    name: 'Coupe d’été',
    seeds: { length: 3 },
    entrants: [{ name: '007', contributed: ['007'] }],
  });
});
