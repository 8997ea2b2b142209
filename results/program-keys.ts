/** What a site says of how a program is built and started. */
import type { ProgramVersion } from './contest.js';
import { FILE_FACT, type Facts } from './version.js';

/** Licences for solver libraries often come by way of the environment. */
const SECRET_NAME = /KEY|SECRET|TOKEN|PASSW|PASSPHRASE|(^|_)PASS$|LICEN[CS]E|CREDENTIAL|ACCESS/i;

export const isSecretName = (name: string): boolean => SECRET_NAME.test(name);

const WITHHELD_VALUE = '(withheld)';

type Variable = [name: string, value: string];

const variablesIn = ({ env = '[]' }: Partial<Facts>): Variable[] => JSON.parse(env) as Variable[];

/** The names in its environment whose values are never published. */
export function secretVariables(facts: Partial<Facts>): string[] {
  return variablesIn(facts)
    .map(([name]) => name)
    .filter(isSecretName);
}

export function keysAmong(facts: Facts): Facts {
  return Object.fromEntries(Object.entries(facts).filter(([name]) => !name.startsWith(FILE_FACT)));
}

/** `facts` are undefined for a version that is not on record. */
export function publicFacts(facts: Facts | undefined): Pick<ProgramVersion, 'keys' | 'facts'> {
  if (!facts) return { keys: {} };
  const secrets = secretVariables(facts);
  if (secrets.length === 0) return { keys: keysAmong(facts), facts };
  const env = variablesIn(facts).map(([name, value]) => [name, secrets.includes(name) ? WITHHELD_VALUE : value]);
  return { keys: { ...keysAmong(facts), env: JSON.stringify(env) } };
}
