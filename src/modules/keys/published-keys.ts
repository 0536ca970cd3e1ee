import type { PublicKey, Routes } from '@headroom/client-sdk';
import { Injectable, Logger } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Signer } from '../../core/record/signer';

/** The public half of every key ever used, so that what a lost or retired key signed still checks. */
@Injectable()
export class PublishedKeys {
  constructor(
    private readonly dataSource: DataSource,
    private readonly signer: Signer,
  ) {}

  /** Must come before anything is signed. */
  async publishOwn(): Promise<void> {
    const { keyId, publicKey } = this.signer.key;
    const added = await this.dataSource.query<unknown[]>(
      `INSERT INTO signing_keys (key_id, public_key) VALUES ($1, $2)
       ON CONFLICT DO NOTHING RETURNING key_id`,
      [keyId, publicKey],
    );
    if (added.length > 0 && (await this.list()).keys.length > 1) {
      const message = 'This database was used with another signing key; publishing a new one';
      new Logger(PublishedKeys.name).warn(message, { keyId });
    }
  }

  async list(): Promise<Routes['GET /keys']['answer']> {
    const keys = await this.dataSource.query<PublicKey[]>(
      `SELECT key_id AS "keyId", public_key AS "publicKey" FROM signing_keys
       ORDER BY first_used_at, key_id`,
    );
    return { keys, currentKeyId: this.signer.key.keyId };
  }
}
