// Reads MAT 7.3, which is HDF5 with MATLAB's conventions, and plain HDF5 as h5py writes it.
import { BrokenSoftLink, Dataset, File, Group, ready, type Reference } from 'h5wasm';
import { Problem } from '../../problem';
import { addressOf, arraysOf, CLASS, type Source } from './hdf5Dataset';
import { notValid, rawFile } from './hdf5Layout';
import { attempt, flatten, tooManyEntries, type Entry } from './nesting';
import { MOST_VARIABLES, sizeOf, SPARSE, tooManyVariables, type Stored } from './stored';

const NOT_NUMBERS: Readonly<Partial<Record<string, string>>> = { char: 'text', logical: 'logical' };
const MARKED: Readonly<Record<string, string>> = {
  MATLAB_sparse: SPARSE,
  MATLAB_object_decode: 'an object',
  MATLAB_empty: 'empty',
};
/** MATLAB keeps the contents of its cells and of its objects in these groups. */
const [CELL_CONTENTS, OBJECT_CONTENTS] = ['#refs#', '#subsystem#'];
/**
 * No more entries of cells are read than this. Each is a dataset of its own, and this many take the library seconds.
 */
const MOST_CELL_ENTRIES = 10_000;
/** Reading stops after this many failures, since the library leaks memory with each. */
const MOST_FAILURES = 100;
/** The file is put in the library's in-memory file system, so no link in it can reach the real disk. */
const FILE_NAME = 'data.h5';

class Walk {
  private failures = 0;
  private cellEntriesLeft = MOST_CELL_ENTRIES;
  private readonly paths = new Map<number, string>();
  private unseen: string[] | undefined;

  constructor(
    private readonly file: File,
    private readonly source: Source,
  ) {}

  top(): Entry[] {
    const keys = this.file.keys().filter((key) => key !== CELL_CONTENTS && key !== OBJECT_CONTENTS);
    if (keys.length > MOST_VARIABLES) throw tooManyVariables();
    const around = [this.addressAt('/')];
    return keys.map((key) => this.linked(`/${key}`, key, around));
  }

  private addressAt(path: string): number {
    return addressOf(this.source.library.create_object_reference(this.file.file_id, path));
  }

  private guarded<Result>(read: () => Result): Result {
    if (this.failures > MOST_FAILURES) throw notValid();
    try {
      return read();
    } catch (error) {
      if (error instanceof Problem) throw error;
      this.failures++;
      throw notValid();
    }
  }

  /** The library searches the whole file for each reference, so MATLAB's are looked up in a table instead. */
  private referenced(reference: Reference): unknown {
    const address = addressOf(reference.ref_data);
    if (address === 0) return undefined;
    if (!this.unseen) {
      const contents = this.file.get(CELL_CONTENTS);
      this.unseen = contents instanceof Group ? contents.keys().reverse() : [];
    }
    while (!this.paths.has(address) && this.unseen.length > 0) {
      const path = `/${CELL_CONTENTS}/${this.unseen.pop()}`;
      this.paths.set(this.addressAt(path), path);
    }
    const path = this.paths.get(address);
    return path === undefined ? this.file.dereference(reference) : this.file.get(path);
  }

  private linked(path: string, name: string, around: readonly number[], nameInArray?: (i: number) => string): Entry {
    const read = (): Entry => {
      if ('filename' in this.file.get_external_link(path))
        return { name, what: 'a link to another file, which is not opened' };
      let entity: unknown;
      try {
        entity = this.file.get(path);
      } catch (error) {
        // The library fails on links that lead round in a circle, or through a group that is not there.
        if (!this.file.get_link(path)) throw error;
        this.failures++;
        entity = new BrokenSoftLink(path);
      }
      return this.entryOf(entity, name, around, nameInArray);
    };
    return attempt(name, () => this.guarded(read));
  }

  /** `around` has the addresses of the groups and cells that hold the entity. */
  private entryOf(
    entity: unknown,
    name: string,
    around: readonly number[],
    nameInArray?: (i: number) => string,
  ): Entry {
    if (entity instanceof BrokenSoftLink) return { name, what: 'a link that leads nowhere' };
    if (!(entity instanceof Group || entity instanceof Dataset)) return { name, what: 'not numbers' };
    const { attrs } = entity;
    const kind = 'MATLAB_class' in attrs ? String(attrs.MATLAB_class.json_value) : undefined;
    const what = Object.entries(MARKED).find(([mark]) => mark in attrs)?.[1] ?? NOT_NUMBERS[kind ?? ''];
    if (what) return { name, what };
    if (entity instanceof Dataset && entity.metadata.type !== CLASS.reference) {
      const arrays = arraysOf(this.source, entity, name);
      return arrays.length === 1 ? arrays[0] : { name, count: arrays.length, open: () => arrays };
    }
    const address = this.addressAt(entity.path);
    if (around.includes(address)) return { name, what: 'a link back to what holds it' };
    const inside = [...around, address];
    if (entity instanceof Group) {
      const keys = entity.keys();
      const member = (key: string): Entry =>
        this.linked(`${entity.path}/${key}`, `${name}.${key}`, inside, (i) => `${name}(${i}).${key}`);
      return { name, count: keys.length, open: () => keys.map(member) };
    }
    if (entity.metadata.ref_type !== 'object') return { name, what: 'references to parts of other variables' };
    const count = entity.shape ? sizeOf(entity.shape) : 0;
    const item = (reference: Reference, i: number): Entry => {
      // The field of a struct array is a list of references with no class of its own.
      const own = kind === undefined && nameInArray ? nameInArray(i + 1) : `${name}{${i + 1}}`;
      return attempt(own, () => this.guarded(() => this.entryOf(this.referenced(reference), own, inside)));
    };
    const open = (): Entry[] => {
      if (count > this.cellEntriesLeft) return [tooManyEntries(name, count)];
      this.cellEntriesLeft -= count;
      return this.guarded(() => (count > 0 ? ([entity.value].flat() as Reference[]) : [])).map(item);
    };
    return { name, count, open };
  }
}

/** The arrays are read on demand, so they can be used only inside `use`. `start` is the offset of the superblock. */
export async function withHdf5<Result>(
  bytes: Uint8Array,
  start: number,
  isMatlab: boolean,
  use: (found: Stored[]) => Result,
): Promise<Result> {
  const raw = rawFile(bytes.subarray(start));
  const library = await ready;
  library.activate_throwing_error_handler();
  library.FS.writeFile(FILE_NAME, bytes);
  let file: File | undefined;
  try {
    let found: Stored[];
    try {
      file = new File(FILE_NAME, 'r');
      found = flatten(new Walk(file, { library, raw, isMatlab, kept: new Map() }).top());
    } catch (error) {
      throw error instanceof Problem ? error : notValid();
    }
    return use(found);
  } finally {
    file?.close();
    library.FS.unlink(FILE_NAME);
  }
}
