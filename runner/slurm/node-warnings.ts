/** Relays what the nodes have to say: each distinct warning once, with its nodes. */
import { list } from '../../support/phrases.js';
import type { Caller } from '../caller.js';

const named = (nodes: ReadonlySet<string>): string =>
  list([...nodes].sort((a, b) => a.localeCompare(b, 'en', { numeric: true })));

export class NodeWarnings {
  private readonly warnings = new Map<string, { readonly nodes: Set<string>; nodesTold: number }>();

  constructor(private readonly caller: Pick<Caller, 'tell' | 'warn'>) {}

  add(node: string, message: string): void {
    if (!this.warnings.has(message)) this.warnings.set(message, { nodes: new Set(), nodesTold: 0 });
    this.warnings.get(message)!.nodes.add(node);
  }

  /** A wait may last for days, so a warning does not wait for its other nodes. */
  relayNew(): void {
    [...this.warnings].forEach(([message, warning], at) => {
      if (warning.nodesTold > 0) return;
      warning.nodesTold = warning.nodes.size;
      this.caller.warn(`(${at + 1}) On ${named(warning.nodes)}: ${message}`);
    });
  }

  finish(): void {
    this.relayNew();
    [...this.warnings.values()].forEach(({ nodes, nodesTold }, at) => {
      if (nodes.size > nodesTold) this.caller.tell(`In all, warning (${at + 1}) came from ${named(nodes)}.`);
    });
  }
}
