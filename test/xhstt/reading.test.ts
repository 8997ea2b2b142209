import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { InputError, parseArchive, scoreSolution, streamArchives, writeArchive } from '../../results/library.js';
import { instanceHash } from '../../xhstt/read/instance.js';
import { readSolverOutput } from '../../xhstt/read/solver-output.js';
import { archive, constraint, costing, event, fields, group, instance, refs } from '../support/school.js';

const ID = 'École’s €';
const CLEAN = archive(
  instance({ id: ID }),
  group('007', costing(2, { instance: ID })),
  group('__proto__', costing(3, { instance: ID })),
);
const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${CLEAN}`;
const windows = (text) => Buffer.from(text.replaceAll('’', '\x92').replaceAll('€', '\x80'), 'latin1');

function summary(content) {
  const notes = [];
  const { instances, solutions } = parseArchive(content, { onNote: ({ message }) => notes.push(message) });
  const costs = solutions.map((one) => [one.group.id, one.instance.id, scoreSolution(one.solution).objective]);
  return { costs, hash: instanceHash(instances[0]), notes: [...new Set(notes)], instances };
}

const { hash } = summary(CLEAN);
const costs = [
  ['007', ID, 2],
  ['__proto__', ID, 3],
];

test('the hash of an instance is the one in stored runs', () => {
  expect(hash).toMatchInlineSnapshot(`"ac634d1f339ede470ee07d990f5da4d1262b8f1e22b67bc9091b56a7bc81d33c"`);
});

const SAVED = {
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16': Buffer.from(`\ufeff${declared('UTF-16')}`, 'utf16le'),
  'UTF-16 big-endian without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'UTF-8 that claims to be UTF-16': declared('UTF-16'),
  'UTF-8 that claims to be Latin-1': declared('ISO-8859-1'),
  'declared Windows-1252': windows(declared('windows-1252')),
  'undeclared Windows-1252': windows(CLEAN),
  'Windows-1252 that claims to be UTF-8': windows(declared('UTF-8')),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'blank lines before the declaration': `\n\n  ${declared('UTF-8')}`,
  'a DOCTYPE without definitions': `<!DOCTYPE HighSchoolTimetableArchive SYSTEM "x.dtd">${CLEAN}`,
  'comments everywhere': CLEAN.replaceAll('><', '><!-- </Events> <Solution> & --><').replaceAll(
    '>Linear<',
    '>Lin<!---->ear<',
  ),
  'processing instructions': CLEAN.replaceAll('><', `><?editor it's "odd?><`),
  CDATA: CLEAN.replace(/>(\w+)</g, '><![CDATA[$1]]><'),
  'character references': CLEAN.replaceAll('É', '&#201;')
    .replaceAll('€', '&#x20AC;')
    .replaceAll('"Mo_1"', '"Mo&#95;1"'),
  'single quotes and spaces': CLEAN.replace(/="([^"]*)"/g, " = '$1' "),
  'end tags for empty elements': CLEAN.replace(/<(\w+)([^<>]*)\/>/g, '<$1$2></$1 >'),
  gzip: gzipSync(CLEAN),
  'gzip in two members': Buffer.concat([gzipSync(CLEAN.slice(0, 99)), gzipSync(CLEAN.slice(99))]),
  'a zip made on a Mac': zipSync({
    'a/b.XML': Buffer.from(CLEAN),
    '__MACOSX/a/._b.XML': Buffer.from([0, 5]),
    'read.me': Buffer.from('x'),
  }),
  'a stored zip': zipSync({ 'b.xml': [Buffer.from(CLEAN), { level: 0 }] }),
};

test.each(Object.keys(SAVED))('a file saved with %s reads the same', (name) => {
  expect(summary(SAVED[name])).toMatchObject({ costs, hash, notes: [] });
});

test.each(['UTF-16', 'CRLF', 'comments everywhere', 'undeclared Windows-1252'])(
  '%s, arriving a byte at a time, reads the same',
  (name) => {
    const source = { name, bytes: () => Array.from(Buffer.from(SAVED[name]), (byte) => Uint8Array.of(byte)) };
    const items = [...streamArchives([source])];
    expect(instanceHash(items.find(({ kind }) => kind === 'instance').instance)).toBe(hash);
    expect(items.filter(({ kind }) => kind === 'solution').map((one) => scoreSolution(one.solution).objective)).toEqual(
      [2, 3],
    );
  },
);

test("a solver's output may sign in another encoding than its Ids", () => {
  const output = Buffer.concat([
    Buffer.from('<!-- Jo\xe3o \xd8\xea\xee\xeb\xe0 -->', 'latin1'),
    Buffer.from(costing(1, { instance: ID })),
  ]);
  expect(scoreSolution(readSolverOutput(output, parseArchive(CLEAN).instances[0]).solution).objective).toBe(1);
});

test('another declared encoding is honoured', () => {
  const greek = Buffer.from(
    `<?xml version="1.0" encoding="ISO-8859-7"?>${archive(instance({ id: '\xe1\xe2' }))}`,
    'latin1',
  );
  expect(parseArchive(greek).instances[0].id).toBe('αβ');
});

test.each([
  [
    'children out of order',
    CLEAN.replace(/(<Name>\w+<\/Name>)(<Duration>\d<\/Duration>)/g, '$2$1'),
    /<Name> is out of order in <Event>/,
  ],
  [
    "a solution's children out of order",
    CLEAN.replace(/(<Duration>\d<\/Duration>)(<Time [^>]*>)/g, '$2$1'),
    /<Duration> is out of order/,
  ],
  [
    'solutions before instances',
    CLEAN.replace(/(<Instances>[^]*<\/Instances>)([^]*<\/SolutionGroups>)/, '$2$1'),
    /<Instances> is out of order/,
  ],
  [
    'attributes out of order',
    CLEAN.replace('<Event Id="A">', '<Event Color="red" Id="A">'),
    /attributes of <Event> are out of order/,
  ],
  ['FALSE', CLEAN.replace('>false<', '>FALSE<'), /not spelled exactly/],
  ['no metadata', CLEAN.replace(/<MetaData>.*?<\/MetaData>/, ''), /lacks <MetaData>/],
  [
    'a schema attribute',
    CLEAN.replace('Archive>', 'Archive xmlns:xsi="x" xsi:noNamespaceSchemaLocation="y">'),
    /schema attribute/,
  ],
])('%s is accepted with a note, and written in strict form', (_, xml, note) => {
  const read = summary(xml);
  expect(read).toMatchObject({ costs, notes: [expect.stringMatching(note)] });
  expect(read.notes[0]).toMatch(/HSEval would not/);
  expect(summary(writeArchive({ instances: read.instances })).notes).toEqual([]);
});

function faultOf(content) {
  try {
    parseArchive(content);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error('It was accepted.');
}

const withConstraint = (...args) => archive(instance({ constraints: constraint(...args) }));
const withEvents = (events) => archive(instance({ events }));
const ALL = refs('EventGroup', 'All');
const T1 = refs('Resource', 'T1');

describe('where the meaning is in doubt, the cause is named with its place', () => {
  test('to the line and column', () => {
    const xml = CLEAN.replace('<Day Reference="Tu"/>', '\r\n\t <Day Reference="tu"/>');
    expect(faultOf(xml)).toBe(
      'archive:11:3: There is no time group with the Id "tu". Did you mean "Tu"? Case matters.',
    );
  });

  test.each([
    ['', /holds no XML element/],
    ['name,cost\n1,2', /stands outside any element/],
    ['<html></html>', /not the root of an XHSTT archive/],
    [CLEAN.slice(0, 900), /truncated/],
    [Buffer.from(archive(instance({ id: '\xd8\xea\xee\xeb\xe0' })), 'latin1'), /code page that it does not declare/],
    [CLEAN.slice(0, -30), /truncated/],
    [`${CLEAN}<!-- `, /never closed/],
    [CLEAN.replace('</Times>', '</Time>'), /Found <\/Time> where <\/Times> was expected/],
    [CLEAN.replace('A school', 'R&D school'), /"&D" is not an XML character reference/],
    [CLEAN.replace('A school', '&nbsp;'), /"&nbsp;" is not/],
    [CLEAN.replace('Id="A"', 'Id=A'), /not well-formed/],
    [CLEAN.replace('Id="A"', 'Id="A" Id="B"'), /given twice/],
    [CLEAN.replace('Id="A"', 'Id="A" __proto__="B"'), /attribute .*__proto__ is not known/],
    [CLEAN.replace('<Times>', '<Times><constructor/>'), /is not known in <Times>/],
    [CLEAN.replace('A school', '\0'), /zero byte/],
    [Buffer.concat([Buffer.from(CLEAN), Buffer.from('<!-- \xe9 -->', 'latin1')]), /mixes UTF-8/],
    [`<!DOCTYPE a [<!ENTITY b "c">]>${CLEAN}`, /entities are never expanded/],
    [CLEAN.replace('Id="B"', 'Id="A"'), /event Id "A" is used twice/],
    [archive(instance() + instance()), /instance Id "School" is used twice/],
    [archive(instance(), group('g', costing(0, { instance: 'school' }))), /Did you mean "School"/],
    [CLEAN.replace('</Solution>', '<Event/></Solution>'), /<Event> is not known in <Solution>/],
    [CLEAN.replace('<Duration>3</Duration>', ''), /<Event> lacks <Duration>/],
    [CLEAN.replace('>false<', '>maybe<'), /<Required> cannot be "maybe"/],
    [withConstraint('AssignTimes', ALL), /not a known constraint type. Did you mean "AssignTimeConstraint"/],
    [withConstraint('AssignTime', ALL, '', { cost: 'Cubic' }), /<CostFunction> cannot be "Cubic"/],
    [withConstraint('AssignTime', ALL, '', { weight: 1001 }), /over the limit of 1000/],
    [withConstraint('PreferResources', ALL, T1 + fields({ Role: 'Room' })), /different types/],
    [withConstraint('AvoidSplitAssignments', ALL, fields({ Role: 'Absent' })), /lacks the role/],
    [
      withConstraint(
        'SpreadEvents',
        ALL,
        `<TimeGroups><TimeGroup Reference="Mo">${fields({ Minimum: 2, Maximum: 1 })}</TimeGroup></TimeGroups>`,
      ),
      /Minimum is above Maximum/,
    ],
    [withConstraint('LimitActiveIntervals', T1), /XESTT/],
    [withConstraint('LimitWorkload', T1, refs('TimeGroup', 'Mo')), /XESTT/],
    [
      withConstraint(
        'ClusterBusyTimes',
        T1,
        '<TimeGroups><TimeGroup Reference="Mo" Polarity="negative"/></TimeGroups>',
      ),
      /XESTT/,
    ],
    [CLEAN.replaceAll('HighSchoolTimetableArchive', 'EmployeeScheduleArchive'), /XESTT/],
    [CLEAN.replace('<Role>Teacher</Role>', '<Role>Room</Role>'), /role "Room" twice/],
    [CLEAN.replace('<Role>Room</Role>', ''), /needs <Role> and <ResourceType>/],
    [withEvents(event('A', 0)), /at least 1/],
    [withEvents(event('A', 2_000_000_000)), /over the limit of 10000/],
    [CLEAN.replace('A school', '<a>'.repeat(100_000)), /nested deeper/],
    [CLEAN.replace('A school', 'x'.repeat(5 * 2 ** 20)), /for one text/],
  ])('case %#', (content, message) => {
    expect(faultOf(content)).toMatch(/^archive:\d+:\d+: /);
    expect(faultOf(content)).toMatch(message);
  });
});

describe('packed files', () => {
  const flipped = (bytes, at) => Buffer.from(bytes).map((byte, index) => (index === at ? byte ^ 1 : byte));
  const stored = SAVED['a stored zip'];
  const bomb = Buffer.from(`<Solution Reference="x">${' '.repeat(60 * 2 ** 20)}`);

  test.each([
    ['a truncated gzip', () => gzipSync(CLEAN).subarray(0, -20), /damaged/],
    ['a gzip with a wrong checksum', () => flipped(SAVED.gzip, SAVED.gzip.length - 6), /damaged/],
    ['a truncated zip', () => stored.subarray(0, 300), /damaged/],
    ['a zip with a changed digit', () => flipped(stored, Buffer.from(stored).indexOf('<Duration>3') + 10), /damaged/],
    ['a zip of other things', () => zipSync({ 'a.txt': Buffer.from('x') }), /holds no .xml file/],
    ['a gzip bomb', () => gzipSync(bomb), /unpacked size is over the limit/],
    ['a zip bomb', () => zipSync({ 'a.xml': bomb }), /unpacked size is over the limit/],
  ])('%s is refused', (_, make, message) => {
    expect(faultOf(make())).toMatch(message);
  });
});
