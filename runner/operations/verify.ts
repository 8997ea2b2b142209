import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../support/errors.js';
import { list } from '../../support/phrases.js';
import { operate, type Control } from '../caller.js';
import { passes, type Finding } from '../check/findings.js';
import { checkFiles } from '../verify/check-files.js';
import { fetchSite, isAddress, siteAddress } from '../verify/fetch-site.js';
import { readSeal, roundFolders } from '../verify/site-data.js';
import { verifyRound, type RoundOptions, type VerifiedRound } from '../verify/verify-round.js';

export interface VerifyOptions {
  /** Your own copy of a seal that was published beforehand. */
  readonly seal?: string | undefined;
  /** For a problem other than XHSTT: a competition file, or the validator's folder or archive. */
  readonly validator?: string | undefined;
  /** How to start that validator, where it has no solver.yaml. */
  readonly command?: readonly string[] | undefined;
}

export interface Verification {
  /** No finding is a failure. */
  readonly verified: boolean;
  readonly findings: readonly Finding[];
}

/** `shown` is how the reader knows the site. */
async function verifyFolder(site: string, shown: string, options: RoundOptions): Promise<Finding[]> {
  const names = roundFolders(site);
  if (names.length > 1 && options.seal) {
    const rounds = names.map((name) => `${shown.replace(/\/$/, '')}/${name}`);
    throw new InputError(`A seal is for one round. Give that round's folder: ${list(rounds)}.`, { file: site });
  }
  const findings: Finding[] = [];
  const rounds = new Map<string, NonNullable<VerifiedRound['whole']>>();
  for (const name of names) {
    const { findings: found, whole } = await verifyRound(join(site, name), options);
    const prefix = names.length > 1 ? `${name}: ` : '';
    findings.push(...found.map((finding) => ({ ...finding, message: prefix + finding.message })));
    if (whole) rounds.set(name, whole);
  }
  return rounds.size < names.length ? findings : [...findings, ...checkFiles(site, rounds)];
}

/** Messages name the files by their addresses, since the copy is gone by the time that they are read. */
async function verifyAddress(address: URL, options: RoundOptions): Promise<Finding[]> {
  const scratch = mkdtempSync(join(tmpdir(), 'itc-verify-'));
  const folder = join(scratch, 'site');
  const remote = (text: string): string => text.replaceAll(folder, () => address.href.slice(0, -1));
  try {
    await fetchSite(address, folder, options.caller);
    const findings = await verifyFolder(folder, address.href, options);
    return findings.map((finding) => ({ ...finding, message: remote(finding.message) }));
  } catch (error) {
    if (!(error instanceof InputError) || !error.place) throw error;
    throw new InputError(error.problem, { ...error.place, file: remote(error.place.file) });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** `site` is a folder, or an address that starts with http:// or https://. */
export function verifySite(site: string, options: VerifyOptions & Control = {}): Promise<Verification> {
  return operate(options, async (caller) => {
    const seal = options.seal === undefined ? undefined : readSeal(options.seal);
    const { validator: path, command = [] } = options;
    const checking = { seal, validator: path === undefined ? undefined : { path, command }, caller };
    const findings = await (isAddress(site)
      ? verifyAddress(siteAddress(site), checking)
      : verifyFolder(site, site, checking));
    return { verified: passes(findings), findings };
  });
}
