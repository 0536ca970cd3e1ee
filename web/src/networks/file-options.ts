import type { StoredFile } from '@headroom/client-sdk';
import { dateTime } from '../format/times';

export function fileOptions(files: StoredFile[] = []): Record<string, string> {
  return Object.fromEntries(
    files.map(({ id, fileName, uploadedAt }) => [id, `${fileName} (${dateTime(uploadedAt)})`]),
  );
}
