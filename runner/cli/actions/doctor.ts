import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { column, formatTable, terminalTable, type TableFormat } from '../../../results/table.js';
import { InputError } from '../../../support/errors.js';
import { isFolder } from '../../../support/files.js';
import { list } from '../../../support/phrases.js';
import { examineHost } from '../../check/examine-host.js';
import { passes } from '../../check/findings.js';
import { COMPETITION_FILE, readCompetition, type Competition } from '../../competition/competition.js';
import { slurmFolder } from '../../competition/folders.js';
import { slurmSchema } from '../../competition/settings.js';
import { interruptibly } from '../../signals.js';
import { examineNodes, type NodeFinding } from '../../slurm/examine-nodes.js';
import { printFindings } from '../print-findings.js';
import { print, tell, warn } from '../terminal.js';

const TIMEOUT_SECONDS = 300;

interface Options {
  readonly file?: string | undefined;
  readonly format: TableFormat;
  readonly slurm?: boolean | undefined;
  readonly nodes?: string | undefined;
  readonly timeout?: number | undefined;
}

/** A host can be examined without one, even if the file that lies here has a mistake. */
function competitionOf({ file, slurm }: Options): Competition | undefined {
  if (file === undefined && !existsSync(COMPETITION_FILE)) return undefined;
  try {
    return readCompetition(file ?? COMPETITION_FILE, { solversOptional: true });
  } catch (error) {
    if (file !== undefined || slurm || !(error instanceof InputError)) throw error;
    warn(error.message);
    return undefined;
  }
}

const nearestFolder = (path: string): string =>
  isFolder(dirname(path)) ? dirname(path) : nearestFolder(dirname(path));

/** A row for each node, and below the table each distinct complaint once, with its nodes. */
function printNodeTable(findings: readonly NodeFinding[]): void {
  const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];
  const columns = distinct(findings.map(({ check }) => check)).map((check) => ({
    key: check,
    title: check,
    value: (node: string) => {
      const status = findings.find((one) => one.node === node && one.check === check)?.status;
      return status === 'ok' ? status : (status?.toUpperCase() ?? null);
    },
  }));
  const nodes = distinct(findings.map(({ node }) => node));
  print(terminalTable([{ key: 'node', title: 'Node', value: (node) => node }, ...columns], nodes));
  const complaints = findings.filter(({ status }) => status !== 'ok');
  const merged = distinct(complaints.map(({ message }) => message)).map((message) => {
    const same = complaints.filter((one) => one.message === message);
    return { ...same[0]!, message: `On ${list(same.map(({ node }) => node))}: ${message}` };
  });
  printFindings('table', merged);
}

export async function doctor(options: Options): Promise<void> {
  const { format, nodes, timeout: timeoutSeconds = TIMEOUT_SECONDS } = options;
  if (!options.slurm && (nodes ?? options.timeout) !== undefined)
    throw new InputError('--nodes and --timeout are for a cluster. Add --slurm.');
  const competition = competitionOf(options);
  const folder = competition ? nearestFolder(competition.database) : process.cwd();
  if (!options.slurm) return printFindings(format, await examineHost(folder, competition?.settings));
  const shared = competition ? slurmFolder(competition) : process.cwd();
  const settings = competition?.settings.slurm ?? slurmSchema.parse({});
  const cores = competition?.settings.cores ?? 1;
  const findings = await interruptibly((interrupt, listen) => {
    listen();
    return examineNodes({ shared, settings, cores, nodes, timeoutSeconds, tell, interrupt });
  });
  if (format === 'table') printNodeTable(findings);
  else print(formatTable(format, [column('node'), column('check'), column('status'), column('message')], findings));
  if (!passes(findings)) process.exitCode = 1;
}
