/** What every download shares: the way to a server, and the words for what went wrong on it. */
import type { Agent } from 'undici';
import { describeError, errorCode } from '../errors.js';
import { proxyFor, type ProxySetting } from './proxy.js';

const NETWORK_CAUSES: Readonly<Record<string, string>> = {
  ENOTFOUND: 'the host name was not found',
  EAI_AGAIN: 'the host name could not be looked up',
  ENETUNREACH: 'the network is unreachable',
  EHOSTUNREACH: 'the host is unreachable',
  ECONNREFUSED: 'the connection was refused',
  ETIMEDOUT: 'the host did not answer',
  UND_ERR_CONNECT_TIMEOUT: 'the host did not answer',
  UND_ERR_HEADERS_TIMEOUT: 'the host did not answer',
  UND_ERR_BODY_TIMEOUT: 'the host fell silent',
  ECONNRESET: 'the connection broke off',
  UND_ERR_SOCKET: 'the connection broke off',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the connection broke off',
};

/** The innermost cause says most. */
export function causeOf(error: unknown): unknown {
  return error instanceof Error && error.cause ? causeOf(error.cause) : error;
}

export function describeNetworkError(cause: unknown): string {
  return NETWORK_CAUSES[errorCode(cause) ?? ''] ?? describeError(cause);
}

/** The proxy is chosen for each origin, since a redirect may lead to another host or protocol. */
export async function openDispatcher(onRoute?: (proxy: ProxySetting | undefined) => void): Promise<Agent> {
  const { Agent, ProxyAgent } = await import('undici');
  return new Agent({
    factory(origin) {
      const proxy = proxyFor(new URL(origin));
      onRoute?.(proxy);
      // Many proxies allow a tunnel only to the port of HTTPS.
      return proxy ? new ProxyAgent({ uri: proxy.url.href, proxyTunnel: false }) : new Agent();
    },
  });
}
