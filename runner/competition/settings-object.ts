/** A competition that a program gives as an object, in place of a file. */
import { describeError, InputError } from '../../support/errors.js';
import type { Settings } from './settings.js';

/** A value as a file may give it: any key may be left out. */
type Given<Value> = Value extends readonly (infer Item)[]
  ? readonly Given<Item>[]
  : Value extends object
    ? { readonly [Key in keyof Value]?: Given<Value[Key]> | undefined }
    : Value;

export type RankingSetting = Given<Settings['ranking']>;

type Sizes = 'memoryLimit' | 'outputLimit' | 'scratchLimit' | 'logLimit';

/** The keys of a competition file. docs/competition-file.md describes them. */
export interface CompetitionSettings
  extends
    Given<Omit<Settings, Sizes | 'instances' | 'ranking'>>,
    Partial<Readonly<Record<Sizes, string | number | undefined>>> {
  readonly instances?: string | readonly string[] | undefined;
  readonly ranking?: RankingSetting | undefined;
}

export interface SettingsInFolder {
  readonly settings: CompetitionSettings;
  /** The paths in the settings are relative to it, as they would be to a file in it. */
  readonly folder: string;
}

/** JSON is YAML, so the settings are read and checked by the very code that reads a file. */
export function textOfSettings(source: SettingsInFolder): string {
  try {
    return JSON.stringify(source.settings);
  } catch (error) {
    throw new InputError(`The settings are not plain data: ${describeError(error)}. Give only what a file could hold.`);
  }
}
