import type { InputFile } from '../../files/input-file';
import { readProfile } from '../../files/tables';
import { readNetwork } from '../../grid/readers';
import type { StudyInputs } from './periods';

/** A study's files, unread. Cases that name one file share one object, which is then read once. */
export interface StudyFiles {
  network: InputFile;
  profile: InputFile | null;
  /** In the order of `spec.cases`. */
  cases?: { network?: InputFile; profile?: InputFile }[];
}

export async function readStudyFiles(files: StudyFiles): Promise<Omit<StudyInputs, 'spec'>> {
  const networkIn = readingOnce(readNetwork);
  const profileIn = readingOnce(readProfile);
  const own = { network: networkIn(files.network)!, profile: await profileIn(files.profile) };
  const cases = [];
  for (const { network, profile } of files.cases ?? []) {
    cases.push({ network: networkIn(network), profile: await profileIn(profile) });
  }
  return { ...own, cases };
}

function readingOnce<Value>(read: (file: InputFile) => Value) {
  const known = new Map<InputFile, Value>();
  return (file?: InputFile | null) => {
    if (!file) return undefined;
    if (!known.has(file)) known.set(file, read(file));
    return known.get(file);
  };
}
