import type { Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import type { Response } from 'express';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../../../core/common/refusal';

const MAX_DOWNLOADS_A_PARTY = 8;

export interface Download {
  fileName: string;
  mediaType: string;
  text: AsyncIterable<string>;
}

/** Streams files at the client's pace, and bounds what clients that stop reading can hold. */
@Injectable()
export class Downloads {
  private readonly running = new Map<string, number>();

  /** A failure part-way cuts the connection, so that half a file is never taken for a whole one. */
  async send(party: Party, response: Response, download: Download): Promise<void> {
    if (this.count(party) >= MAX_DOWNLOADS_A_PARTY) {
      const message = `You may run ${MAX_DOWNLOADS_A_PARTY} downloads at once; let one finish`;
      throw new Refusal('rate-limited', message);
    }
    this.running.set(party.id, this.count(party) + 1);
    try {
      response.attachment(download.fileName).type(download.mediaType);
      await pipeline(download.text, response);
    } catch (error) {
      const hasClientLeft = (error as NodeJS.ErrnoException).code === 'ERR_STREAM_PREMATURE_CLOSE';
      if (!hasClientLeft) throw error;
    } finally {
      if (this.count(party) === 1) this.running.delete(party.id);
      else this.running.set(party.id, this.count(party) - 1);
    }
  }

  private count(party: Party): number {
    return this.running.get(party.id) ?? 0;
  }
}
