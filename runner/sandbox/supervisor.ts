/**
 * Process 1 of the sandbox. It reaps orphans, so their CPU time stays countable; signals every process at once, which
 * no forking can outrun; and stays after the solver has ended, until the harness has measured what is left.
 *
 * On descriptor 3 it says "ready", waits for a line, starts the solver, and later says the solver's exit code. The
 * logs go through FIFOs because Node's own "pipes" are sockets, on which a script's `> /dev/stderr` fails.
 */
import { PATHS } from './view.js';

/** What the harness sends to the supervisor to have a signal passed on to all. */
export const RELAY = { SIGTERM: 'SIGUSR1', SIGKILL: 'SIGUSR2' } as const;

export const SUPERVISOR_SCRIPT = `
[ $$ = 1 ] || exit 1
mkfifo -m 666 ${PATHS.logs}/stdout ${PATHS.logs}/stderr || exit 1
trap 'signalled=1; kill -s TERM -- -1; kill -s CONT -- -1' USR1
trap 'signalled=1; kill -s KILL -- -1' USR2
echo ready >&3
read -r _ <&3 || exit 1
exec 2>/dev/null
"$@" 3>&- </dev/null >${PATHS.logs}/stdout 2>${PATHS.logs}/stderr &
solver=$!
while signalled=; wait $solver; code=$?; [ -n "$signalled" ] && kill -0 $solver; do :; done
echo $code >&3
while signalled=; read -r _ <&3 || [ -n "$signalled" ]; do :; done
`;
