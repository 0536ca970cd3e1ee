import type { ListKind, StoredFile } from '@headroom/client-sdk';
import { dateTime } from '../wording/times';

export const LIST_NAMES: Record<ListKind, string> = {
  contingencies: 'Contingency list',
  monitor: 'Monitoring list',
};

export function fileTitle({ name, fileName }: StoredFile): string {
  return name ?? fileName;
}

/** Files of one title are told apart by when they came. */
export function fileOptions(files: StoredFile[] = []): Record<string, string> {
  const titles = files.map(fileTitle);
  const isShared = (title: string) => titles.indexOf(title) !== titles.lastIndexOf(title);
  return Object.fromEntries(
    files.map(({ id, uploadedAt }, place) => {
      const title = titles[place];
      return [id, isShared(title) ? `${title} (${dateTime(uploadedAt)})` : title];
    }),
  );
}
