import type { Argv } from 'yargs';
import { formatOption, textOption, wholeNumberOption } from '../options.js';

export function doctorCommand(cli: Argv): void {
  cli.command(
    'doctor [file]',
    'Try the real sandbox; say what this host enforces and what to change',
    (command) =>
      command
        .positional('file', {
          type: 'string',
          describe: 'A competition file or its folder; by default the one here, if any',
        })
        .options({
          format: formatOption,
          slurm: { type: 'boolean', describe: "Examine the cluster's nodes instead of this host" },
          nodes: textOption('--nodes', 'With --slurm: these nodes, such as n[1-8], not a sample'),
          timeout: wholeNumberOption('--timeout', 'With --slurm: seconds to wait for the nodes; 300 by default'),
        })
        .example('$0 doctor', "Run it in the competition's folder, whose disk and locks it checks")
        .example('$0 doctor --slurm', 'Run the checks on the nodes that the competition would use'),
    async (options) => (await import('../actions/doctor.js')).doctor(options),
  );
}
