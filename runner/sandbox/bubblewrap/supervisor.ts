/**
 * Process 1 of the sandbox. It reaps orphans, so their CPU time stays countable; signals every process at once, which
 * no forking can outrun; and stays after the solver has ended, until the harness has measured what is left. The kernel
 * drops any signal from inside for which it has no handler, so the solver cannot end it.
 *
 * It takes turns with the harness on descriptor 3: it says "ready", starts the solver on "go", and later says the
 * solver's exit code. The logs go through FIFOs because Node's own "pipes" are sockets, on which a script's
 * `> /dev/stderr` fails.
 */
import { PATHS } from '../surroundings/view.js';

/** What the harness sends to have a signal passed on to all: real-time signals, which no solver sends to its parent. */
export const RELAY = { SIGTERM: 61, SIGKILL: 62 } as const;

/**
 * Its arguments are the solver's standard input, and then its command. A shell starts a background command with SIGINT
 * and SIGQUIT ignored; bash lets `trap` undo that, and dash does not.
 */
export function supervisorScript(setLimits: string): string {
  return `
[ $$ = 1 ] || exit 1
umask 022
input=$1; shift
mkfifo -m 666 ${PATHS.logs}/stdout ${PATHS.logs}/stderr || exit 1
trap : INT
trap 'signalled=1; kill -s TERM -- -1; kill -s CONT -- -1' ${RELAY.SIGTERM}
trap 'signalled=1; kill -s KILL -- -1' ${RELAY.SIGKILL}
echo ready >&3
read -r _ <&3 || exit 1
exec 2>/dev/null
(trap - INT QUIT; ${setLimits} && exec "$@" 3>&- <"$input" >${PATHS.logs}/stdout 2>${PATHS.logs}/stderr) &
solver=$!
trap '' INT
while signalled=; wait $solver; code=$?; [ -n "$signalled" ] && kill -0 $solver; do :; done
echo $code >&3
while signalled=; read -r _ <&3 || [ -n "$signalled" ]; do :; done
`;
}
