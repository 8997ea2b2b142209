import type { Argv } from 'yargs';
import { STANDARD_TIME_LIMIT } from '../../../benchmark/calibration.js';
import { FULL_SECONDS } from '../../../benchmark/length.js';
import { formatOption, textOption, wholeNumberOption } from '../options.js';

export function benchmarkCommand(cli: Argv): void {
  cli.command(
    'benchmark',
    'Measure this machine; with a reference, print its time limit',
    (command) =>
      command
        .options({
          save: textOption('--save', 'Write the calibration to this file, for use as a reference'),
          reference: textOption('--reference', "The organizers' calibration file"),
          'time-limit': wholeNumberOption(
            '--time-limit',
            `Seconds allowed on the reference machine (default: ${STANDARD_TIME_LIMIT})`,
          ),
          cores: wholeNumberOption('--cores', 'Measure so many cores at once (default: as the reference did, or 1)'),
          handout: textOption('--handout', 'Instead of measuring, write one script with the reference built in'),
          seconds: textOption('--seconds', `How long to measure (default: ITC_BENCHMARK_SECONDS, or ${FULL_SECONDS})`),
          format: formatOption,
        })
        .example('$0 benchmark --save ref.json', 'Make this machine the reference')
        .example('$0 benchmark --reference ref.json', 'Find the time limit on this machine')
        .example('$0 benchmark --reference ref.json --handout limit.js', 'Write the script for participants'),
    async (options) => (await import('../actions/benchmark.js')).benchmark(options),
  );
}
