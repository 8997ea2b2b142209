/** The proxy that the environment names for an address, by the variables and rules that curl made usual. */
import { BlockList, isIP } from 'node:net';
import { InputError } from '../errors.js';

export interface ProxySetting {
  readonly url: URL;
  /** The variable that names it. */
  readonly variable: string;
}

const variableOf = (env: NodeJS.ProcessEnv, ...names: string[]): string | undefined =>
  names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name]?.trim());

function inSubnet(host: string, entry: string): boolean {
  const [, network = '', bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  const version = isIP(network);
  if (version === 0 || version !== isIP(host) || Number(bits) > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const subnet = new BlockList();
  subnet.addSubnet(network, Number(bits), family);
  return subnet.check(host, family);
}

function isExempt(url: URL, entry: string): boolean {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  const domain = entry.replace(/^\*?\./, '');
  const names = [host, url.hostname, `${url.hostname}:${port}`];
  return entry === '*' || inSubnet(host, entry) || names.some((name) => `.${name}`.endsWith(`.${domain}`));
}

export function proxyFor(url: URL, env = process.env): ProxySetting | undefined {
  const variable = variableOf(env, url.protocol === 'https:' ? 'https_proxy' : 'http_proxy', 'all_proxy');
  const exempt = env[variableOf(env, 'no_proxy') ?? '']?.toLowerCase().match(/[^\s,]+/g) ?? [];
  if (variable === undefined || exempt.some((entry) => isExempt(url, entry))) return undefined;
  const given = env[variable]!.trim();
  const address = given.includes('://') ? given : `http://${given}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return { url: new URL(address), variable };
  // The value is not repeated, since it may hold a password.
  throw new InputError(`${variable} must name an HTTP proxy, such as http://proxy.example:3128. Correct or unset it.`);
}
