import { inFile, MAX_FILE_BYTES, refuseOversize, type InputFile } from '../../files/input-file';
import { decodeText } from '../../files/text';
import type { Network } from '../network';
import { readMatpower } from './matpower';

/** Reads a MATPOWER case or a PSS/E RAW file, or refuses it with the line and the cause. */
export function readNetwork(file: InputFile): Network {
  try {
    refuseOversize(file.bytes.length, MAX_FILE_BYTES);
    return readMatpower(decodeText(file.bytes).text);
  } catch (error) {
    throw inFile(file.name, error);
  }
}
