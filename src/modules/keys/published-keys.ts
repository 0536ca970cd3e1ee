import type { Routes } from '@headroom/client-sdk';
import { Injectable, Logger } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Signer } from '../../core/record/signer';
import { SigningKeyEntity } from './signing-key.entity';

/** The public half of every key ever used, so that what a lost or retired key signed still checks. */
@Injectable()
export class PublishedKeys {
  constructor(
    private readonly database: DataSource,
    private readonly signer: Signer,
  ) {}

  /** Must come before anything is signed. */
  async publishOwn(): Promise<void> {
    const { keyId, publicKey } = this.signer.key;
    const { keys } = await this.list();
    if (keys.some((key) => key.keyId === keyId)) return;
    // Servers that share a key may start together.
    await this.database
      .createQueryBuilder()
      .insert()
      .into(SigningKeyEntity)
      .values({ keyId, publicKey })
      .orIgnore()
      .execute();
    if (keys.length > 0) {
      const message = 'This database was used with another signing key; publishing a new one';
      new Logger(PublishedKeys.name).warn(message, { keyId });
    }
  }

  async list(): Promise<Routes['GET /keys']['answer']> {
    const rows = await this.database.manager.find(SigningKeyEntity, {
      order: { firstUsedAt: 'ASC', keyId: 'ASC' },
    });
    const keys = rows.map(({ keyId, publicKey }) => ({ keyId, publicKey }));
    return { keys, currentKeyId: this.signer.key.keyId };
  }
}
