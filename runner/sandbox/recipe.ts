/** Makes a sandbox again in another thread. */
import { bubblewrapSandbox, type BubblewrapRecipe } from './bubblewrap/bubblewrap.js';
import { CgroupTree } from './cgroups/cgroup-tree.js';
import type { Sandbox } from './sandbox.js';
import { unconfinedSandbox } from './unconfined.js';

export function sandboxFrom(recipe: Sandbox['recipe']): Sandbox {
  if (recipe.kind === 'none') return unconfinedSandbox;
  const { setup, cgroups } = recipe as BubblewrapRecipe;
  return bubblewrapSandbox(setup, cgroups && new CgroupTree(cgroups));
}
