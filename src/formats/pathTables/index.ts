import { Problem } from '../../problem';
import { withStored } from '../reading/containers';
import type { Stored } from '../reading/stored';
import { insideFence } from '../reading/tableText';
import { listNames } from './columns';
import { readDeepMimo } from './deepMimo';
import { rolesOf } from './headings';
import { readInSite } from './inSite';
import { readStoredColumns, readTextColumns } from './namedTables';
import { readNist } from './nist';
import type { PathTable } from './rays';
import { describePathTable, kindOfFamily, KINDS } from './recognize';
import { readSionna } from './sionna';
import { familiesOf } from './variables';

function readText(text: string): PathTable {
  const kind = describePathTable(text);
  if (kind === KINDS.nist) return readNist(text);
  if (kind === KINDS.inSite) return readInSite(text);
  if (/^\s*\[?\s*\{/.test(text.slice(0, 200)))
    throw new Problem("Of JSON files, only NIST's qdOutput.json is a table of paths, and this has no Delay and AOAAZ.");
  return readTextColumns(text);
}

function readVariables(found: readonly Stored[]): PathTable {
  const families = familiesOf(found);
  const known = families.filter(kindOfFamily);
  if (known.length > 1)
    throw new Problem(`The file holds ${known.length} tables of paths, in structs or groups. Save one alone.`);
  const family = known.at(0) ?? families.find((variables) => rolesOf([...variables.keys()]).has('bearing'));
  if (!family) {
    const unusable = found.find((stored) => 'what' in stored);
    throw new Problem(
      `The file holds no table of paths, which needs delays or distances and the angles of arrival in one file. It has ${listNames(found.map(({ name }) => name)) || 'no variables'}.${unusable ? ` ${listNames([unusable.name])} is ${unusable.what}.` : ''}`,
    );
  }
  const kind = kindOfFamily(family);
  if (kind === KINDS.sionna) return readSionna(family);
  return kind === KINDS.deepMimo ? readDeepMimo(family) : readStoredColumns(family);
}

/**
 * Reads the table in a file and passes it to `use`. It is valid only during that call, since an HDF5 file is then
 * closed.
 */
export function withPathTable<Result>(bytes: Uint8Array, use: (table: PathTable) => Result): Promise<Result> {
  let ofText: PathTable | undefined;
  const keepText = (text: string): Stored[] => {
    ofText = readText(insideFence(text));
    return [];
  };
  return withStored(bytes, keepText, (found) => use(ofText ?? readVariables(found)));
}
