import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readInstanceFile } from '../../instances/instance-file.js';
import { data, folderWith, itc, itcJson } from '../support/itc.js';
import { archiveOf, groupOf, school } from './archives.js';

const a = school('A');

test('the best solution is recomputed, wherever in the file it stands, and an invalid one is passed over', () => {
  const invalid = a.planted.replace(/<Time Reference="\w+"/, '<Time Reference="never"');
  const staleReport = '<Report><InfeasibilityValue>0</InfeasibilityValue></Report></Solution>';
  const zip = zipSync({ '1.xml': Buffer.from(groupOf(a.planted)), '2.xml': Buffer.from(archiveOf([a], [a.empty])) });
  const folder = folderWith({
    'apart.zip': zip,
    'poor.xml.gz': gzipSync(Buffer.from(archiveOf([a], [invalid, a.empty.replace('</Solution>', staleReport)]))),
    'none.xml': archiveOf([a], [invalid]),
  });
  const best = (name) => readInstanceFile(join(folder, name)).map(({ bestKnown }) => bestKnown);
  expect(best('apart.zip')).toEqual([{ infeasibility: 0, objective: expect.any(Number) }]);
  expect(best('poor.xml.gz')[0].infeasibility).toBeGreaterThan(0);
  expect(best('none.xml')).toEqual([null]);
});

test('with no file it lists the samples, with a key to the constraint types', async () => {
  const { stdout } = await itc(['instances', 'list']);
  expect(stdout).toMatch(/SampleSmall +│ Artificial +│ +30 │ 6 Class, \d+ Teacher, \d+ Room .*│ yes +│ +0\/\d+ │/);
  expect(stdout).toMatch(/SE SplitEvents +SP SpreadEvents/);
});

test('a bad file is reported and spoils no other; an Id stays text in CSV', async () => {
  const workload =
    '<LimitWorkloadConstraint Id="W"><Name>W</Name><Required>true</Required><Weight>1</Weight>' +
    '<CostFunction>Linear</CostFunction><AppliesTo/><Minimum>0</Minimum><Maximum>9</Maximum></LimitWorkloadConstraint>';
  const cwd = folderWith({
    'in/cut.xml': a.text.slice(0, 500),
    'in/empty.xml': '<HighSchoolTimetableArchive/>',
    'in/deep/sum.xml': school('=1+1').text.replace('</Constraints>', `${workload}</Constraints>`),
    'in/notes.txt': 'Not an archive',
  });
  const { code, stdout, stderr } = await itc(['instances', 'list', 'in', '--format', 'csv'], { cwd });
  expect(code).toBe(2);
  expect(stderr).toMatch(/^itc: in\/cut\.xml:\d+.*\nitc: in\/empty\.xml: The file holds no instance.*\n$/);
  expect(stdout).toMatch(/\n'=1\+1,.*LimitWorkload.*,false,0,\d+,in\/deep\/sum\.xml\n$/);
});

test.skipIf(!data)('the best solution of a published instance is the one that KHE scores best', async () => {
  const name = 'xhstt-2012/AustraliaTES99.xml';
  const [head, ...lines] = readFileSync(join(data, 'costs.tsv'), 'utf8')
    .split('\n')
    .map((line) => line.split('\t'));
  const costs = lines
    .filter(([file]) => file === name)
    .map((cells) => ['infeasibility', 'objective'].map((key) => Number(cells[head.indexOf(key)])));
  const [[infeasibility, objective]] = costs.sort((x, y) => x[0] - y[0] || x[1] - y[1]);
  expect(await itcJson(['instances', 'list', join(data, name)])).toMatchObject([
    { country: 'Australia', times: 30, fitForRound2: false, bestKnown: { infeasibility, objective } },
  ]);
});
