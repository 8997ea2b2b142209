/** Downloads one file into memory, within a size limit and a time limit. */
import type { Response } from 'undici';
import { InputError, WorkError } from '../../support/errors.js';
import { causeOf, describeNetworkError, openDispatcher } from '../../support/network/connections.js';
import type { ProxySetting } from '../../support/network/proxy.js';
import { formatBytes } from '../../support/sizes.js';

/** The official zips take a few megabytes. */
const LARGEST_BYTES = 128 * 2 ** 20;
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;
const BY_HAND = 'download the file with a browser and give it to "itc instances import"';

/** `total` is undefined when the server does not state it. */
export type OnBytes = (received: number, total: number | undefined) => void;

/** The proxy of the latest request. */
interface Route {
  proxy?: ProxySetting | undefined;
}

class Refusal extends Error {}

function failure(url: URL, cause: string, nextStep: string): WorkError {
  return new WorkError(`Cannot download ${url.href}: ${cause}. ${nextStep}, or ${BY_HAND}.`);
}

async function request(url: URL, signal: AbortSignal, route: Route): Promise<Response> {
  const { fetch } = await import('undici');
  const dispatcher = await openDispatcher((proxy) => (route.proxy = proxy));
  signal.addEventListener('abort', () => void dispatcher.destroy());
  return fetch(url, { signal, dispatcher });
}

async function receive(url: URL, { ok, status, headers, body }: Response, onBytes: OnBytes): Promise<Buffer> {
  if (!ok) throw new Refusal(`the server answered with status ${status}`);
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
  const route: Route = {};
  try {
    return await receive(url, await request(url, controller.signal, route), onBytes);
  } catch (error) {
    if (error instanceof WorkError) throw error;
    if (controller.signal.aborted) throw failure(url, `it took more than ${timeoutSeconds} s`, 'Raise --timeout');
    const cause = causeOf(error);
    if (cause instanceof InputError) throw cause;
    const words = describeNetworkError(cause);
    const { proxy } = route;
    if (proxy)
      throw failure(url, `through the proxy ${proxy.url.host}, ${words}`, `Check the address and ${proxy.variable}`);
    throw failure(url, words, cause instanceof Refusal ? 'Check the address' : 'Check that you are online');
  } finally {
    clearTimeout(timer);
    // A refused response that is left open would keep the process alive.
    controller.abort();
  }
}
