/** The site's XHSTT archive, in as many files as it takes. Each is a whole archive, and together they rank as one. */
import { gzipSync } from 'node:zlib';
import { groupBy } from '../../../support/group-by.js';
import type { Instance } from '../../../xhstt/model.js';
import type { Contest, Entry, Timetables } from '../../contest.js';
import type { DataFile } from '../../published/entry-files.js';
import { hasDatedCostFunctions } from '../../published/hseval.js';
import { contestArchive, refuseMixedInstances, solutionWriter } from '../../xhstt/export-parts.js';
import { paths } from '../paths.js';

/** Unpacked. Real archives pack to a tenth or less, which leaves a wide margin to the largest size of a file. */
const PART_CHARACTERS = 128_000_000;

/** Solutions come by instance and stand by solver, so they wait packed. A gzip file may be made of many such pieces. */
const PIECE_CHARACTERS = 2_000_000;

/** Packing well would take a third of a large report's time. */
const QUICKLY = { level: 2 };

export class ArchiveFiles {
  /** Whether some instance has the cost function names of 2012. */
  isDated = false;
  private readonly write: ReturnType<typeof solutionWriter>;
  private instances: Pick<Instance, 'id' | 'xml'>[] = [];
  private pieces = new Map<string, Uint8Array[]>();
  private characters = 0;
  private files = 0;

  constructor(
    private readonly contest: Contest,
    private readonly timetables: Timetables,
    private readonly partCharacters = PART_CHARACTERS,
  ) {
    refuseMixedInstances(contest);
    this.write = solutionWriter(contest, timetables);
  }

  *add(id: string, entries: readonly Entry[]): Generator<DataFile> {
    const instance = this.timetables.instance(id);
    this.isDated ||= hasDatedCostFunctions(instance);
    yield* this.makeRoom(instance);
    for (const [solver, own] of groupBy(entries, (entry) => entry.solver)) {
      let text = '';
      for (const entry of own) {
        text += this.write(entry, instance) ?? '';
        if (text === '' || (text.length < PIECE_CHARACTERS && entry !== own.at(-1))) continue;
        yield* this.makeRoom(instance);
        this.pieces.set(solver, [...(this.pieces.get(solver) ?? []), gzipSync(text, QUICKLY)]);
        this.characters += text.length;
        text = '';
      }
    }
  }

  end(): DataFile {
    return this.endPart(this.files === 0 ? paths.archive : paths.archivePart(this.files + 1));
  }

  /** Starts a new file if this one is full, and sees that the file holds `instance`. */
  private *makeRoom({ id, xml }: Instance): Generator<DataFile> {
    if (this.characters >= this.partCharacters) yield this.endPart(paths.archivePart(this.files + 1));
    if (this.instances.at(-1)?.id === id) return;
    this.instances.push({ id, xml });
    this.characters += xml.length;
  }

  private endPart(path: string): DataFile {
    const { contest, instances, pieces } = this;
    const parts = [...contestArchive(contest, instances, (solver) => pieces.get(solver) ?? [])];
    [this.instances, this.pieces, this.characters] = [[], new Map<string, Uint8Array[]>(), 0];
    this.files++;
    return { path, content: Buffer.concat(parts.map((part) => (typeof part === 'string' ? gzipSync(part) : part))) };
  }
}
