import fc from 'fast-check';
import { expect, test } from 'vitest';
import { streamArchives } from '../../results/library.js';
import { packSolution, unpackSolution } from '../../results/xhstt/packed-solution.js';
import { parseTree } from '../../xhstt/xml/tree.js';
import { archive, costing, group, instance, solution } from '../support/school.js';

const TEXTS = [
  ['', ''],
  ['a b', 'a b'],
  [' 7 ', ' 7'],
  ['a > ', 'a >'],
  ['\n', ''],
  ['é &amp; "', 'é & "'],
  [' <!-- <A>b</A> -->x', ' x'],
  ['<![CDATA[<A/> <B>c</B>]]>', '<A/> <B>c</B>'],
];
const GAPS = ['', '\n\t', ' <!-- <Time Reference="x"/> --> ', '<?note <A>b</A> ?>'];

const { element } = fc.letrec((tie) => ({
  element: fc.record({
    name: fc.constantFrom('Time', 'Name', 'x'),
    reference: fc.constantFrom([], ['T 1', 'T 1'], ['a&lt;>', 'a<>']),
    text: fc.constantFrom(...TEXTS),
    gap: fc.constantFrom(...GAPS),
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('element'), { maxLength: 4 })),
  }),
}));

/** Writes an element after `before`, and says what it must be read as. */
function write({ name, reference, text, gap, children }, before) {
  const start = `${before}<${name}${reference.length > 0 ? ` Reference="${reference[0]}"` : ''}`;
  const tree = {
    name,
    attributes: reference.length > 0 ? { Reference: reference[1] } : {},
    children: [],
    text: '',
    offset: before.length,
  };
  if (children.length === 0)
    return { xml: text[0] ? `${start}>${text[0]}</${name}>` : `${start}/>`, tree: { ...tree, text: text[1] } };
  let xml = `${start}>`;
  for (const child of children) {
    const written = write(child, xml + gap);
    xml = written.xml;
    tree.children.push(written.tree);
  }
  return { xml: `${xml}${gap}</${name}>`, tree };
}

test('plain leaves and all others come out in order, each with its text and its place', () => {
  const property = fc.property(element, (root) => {
    const { xml, tree } = write(root, '');
    expect(parseTree(xml)).toEqual(tree);
  });
  fc.assert(property, { seed: 18, numRuns: 500 });
});

test('places and written text are the same wherever the chunks of a file end', () => {
  const long = `${'<Event Reference="A"><Duration>1</Duration></Event>\n'.padStart(9000).repeat(4)}`;
  const text = archive(instance(), group('€', solution(long), costing(1)));
  const read = (size) => {
    const bytes = () => text.match(new RegExp(`[^]{1,${size}}`, 'g')).map((chunk) => Buffer.from(chunk));
    return [...streamArchives([{ name: 'file', bytes }])].map((item) => [
      item.place,
      item.instance?.xml,
      item.reason,
      item.written,
    ]);
  };
  const whole = read(text.length);
  expect(whole.at(-2)[2]).toMatch(/^file:\d+:8949: .*add up to more/);
  for (const size of [7, 1000, 20_000]) expect(read(size)).toEqual(whole);
});

test('a packed solution unpacks to the same pieces', () => {
  const bytes = () => [Buffer.from(archive(instance(), group('g', solution('A 2 Mo_1 R1, B 1 Tu_1'))))];
  const { solution: read } = [...streamArchives([{ name: 'file', bytes }])].at(-1);
  expect(read.pieces[0].resources).not.toContain(-1);
  expect(unpackSolution(packSolution(read), read.instance)).toEqual(read);
});
