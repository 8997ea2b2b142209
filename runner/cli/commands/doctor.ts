import type { Argv } from 'yargs';
import { formatOption } from '../options.js';

export function doctorCommand(cli: Argv): void {
  cli.command(
    'doctor',
    'Try the real sandbox; say what this host enforces and what to change',
    (command) =>
      command
        .options({ format: formatOption })
        .example('$0 doctor', "Run it in the competition's folder, whose disk it checks"),
    async (options) => (await import('../actions/doctor.js')).doctor(options),
  );
}
