/** Downloads one file into memory, within a size limit and a time limit. */
import { describeError, errorCode, WorkError } from '../../support/errors.js';
import { formatBytes } from '../../support/sizes.js';

/** The official zips take a few megabytes. */
const LARGEST_BYTES = 128 * 2 ** 20;
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
const BY_HAND = 'download the file with a browser and give it to "itc instances import"';

const NETWORK_CAUSES: Readonly<Record<string, string>> = {
  ENOTFOUND: 'the host name was not found',
  EAI_AGAIN: 'the host name could not be looked up',
  ENETUNREACH: 'the network is unreachable',
  EHOSTUNREACH: 'the host is unreachable',
  ECONNREFUSED: 'the connection was refused',
  ETIMEDOUT: 'the host did not answer',
  UND_ERR_CONNECT_TIMEOUT: 'the host did not answer',
  ECONNRESET: 'the connection broke off',
  UND_ERR_SOCKET: 'the connection broke off',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the connection broke off',
};

/** `total` is undefined when the server does not state it. */
export type OnBytes = (received: number, total: number | undefined) => void;

function failure(url: URL, cause: string, nextStep: string): WorkError {
  return new WorkError(`Cannot download ${url.href}: ${cause}. ${nextStep}, or ${BY_HAND}.`);
}

async function receive(url: URL, signal: AbortSignal, onBytes: OnBytes): Promise<Buffer> {
  const { ok, status, headers, body } = await fetch(url, { signal });
  if (!ok) throw failure(url, `the server answered with status ${status}`, 'Check the address');
  // With a content encoding the stated length is that of the packed bytes, which are never seen here.
  const total = headers.has('content-encoding') ? undefined : Number(headers.get('content-length')) || undefined;
  function checkSize(size: number): void {
    if (size <= LARGEST_BYTES) return;
    throw failure(url, `it is over the limit of ${formatBytes(LARGEST_BYTES)}`, 'Check the address');
  }
  checkSize(total ?? 0);
  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    checkSize((received += chunk.length));
    chunks.push(chunk);
    onBytes(received, total);
  }
  const bytes = Buffer.concat(chunks);
  if (/^\s*<(!doctype html|html)/i.test(bytes.toString('utf8', 0, 256))) {
    throw failure(url, 'the server sent a web page, not an archive', 'Check the address, sign in to the network');
  }
  return bytes;
}

export async function download(url: URL, timeoutSeconds: number, onBytes: OnBytes): Promise<Buffer> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), Math.min(timeoutSeconds * 1000, LONGEST_TIMER_MILLISECONDS));
  try {
    return await receive(url, controller.signal, onBytes);
  } catch (error) {
    if (error instanceof WorkError) throw error;
    if (controller.signal.aborted) throw failure(url, `it took more than ${timeoutSeconds} s`, 'Raise --timeout');
    const cause = (error instanceof Error && error.cause) || error;
    throw failure(url, NETWORK_CAUSES[errorCode(cause) ?? ''] ?? describeError(cause), 'Check that you are online');
  } finally {
    clearTimeout(timer);
    // A refused response that is left open would keep the process alive.
    controller.abort();
  }
}
