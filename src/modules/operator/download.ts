import { StreamableFile } from '@nestjs/common';

/** `name` must be one of our own: it goes into a header as it stands. */
export function download(name: string, text: string, type = 'text/csv'): StreamableFile {
  return new StreamableFile(Buffer.from(text), {
    type: `${type}; charset=utf-8`,
    disposition: `attachment; filename="${name}"`,
  });
}
