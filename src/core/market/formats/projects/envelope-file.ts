import type { Envelope } from '@headroom/client-sdk';
import { readDocument } from '../../../common/json-shape';
import { inFile, type InputFile } from '../../../files/input-file';
import { readJson } from '../../../files/json';
import { sale } from './envelope';
import { ENVELOPE } from './envelope-input';

/** Checked and rounded as an auction would sell it, so that a fault shows when the file is chosen. */
export function readEnvelope(file: InputFile): Envelope {
  const raw = readJson(file);
  try {
    return sale({ envelope: readDocument(ENVELOPE, raw, 'The envelope') }).envelope!;
  } catch (error) {
    throw inFile(file.name, error);
  }
}
