import type { ListKind, StoredFile } from '@headroom/client-sdk';
import type { NativeSelectProps } from '@mantine/core';
import { Choice } from '../ui/fields';
import { fileOptions } from './file-options';
import { type FileKind, useFile, useFiles } from './queries';

interface FileChoiceProps extends Omit<NativeSelectProps, 'value' | 'onChange'> {
  kind: FileKind;
  listKind?: ListKind;
  /** The words for choosing no file. Without them one must be chosen. */
  noneLabel?: string;
  value: string;
  onChange: (id: string) => void;
}

/** A stored file. One that is already chosen stays on offer, though it has been archived since. */
export function FileChoice({ kind, listKind, noneLabel, value, ...rest }: FileChoiceProps) {
  const files = useFiles(kind);
  const chosen = useFile(kind, value);
  const offered: StoredFile[] = (files.data ?? []).filter(
    (file) => !('kind' in file) || file.kind === listKind,
  );
  if (chosen.data && !offered.some(({ id }) => id === chosen.data.id)) offered.push(chosen.data);
  const options = { ...(noneLabel && { '': noneLabel }), ...fileOptions(offered) };
  return (
    <Choice
      options={
        value in options ? options : { [value]: value === '' ? 'Choose a file' : '…', ...options }
      }
      value={value}
      error={(files.error ?? chosen.error)?.message}
      {...rest}
    />
  );
}
