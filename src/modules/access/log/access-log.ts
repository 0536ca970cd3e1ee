import { accessLogText, type AccessLogBody, type Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { sha256Hex } from '../../../core/common/hashing';
import { chainOf } from '../../../core/record/access-log/log-file';
import { Signer } from '../../../core/record/signer';
import { KeyedQueue } from '../../../platform/scheduling/keyed-queue';
import { lockAccess } from '../access-store';
import { AccessLogEntity } from './access-log.entity';

type Facts = Pick<AccessLogBody, 'action' | 'bidder'> &
  Partial<Pick<AccessLogBody, 'subject' | 'link' | 'data' | 'reason'>> & { by: Party | null };

/** A transaction that has an auction's access to itself or, with a null id, the operators'. */
export interface AccessTransaction {
  manager: EntityManager;
  auctionId: string | null;
  now: Date;
}

/** Writes the signed log of access. Every change of access is made under its lock. */
@Injectable()
export class AccessLog {
  /** Waiting here, and not at the lock, keeps a rush of claims from taking every connection. */
  private readonly queues = new KeyedQueue();

  constructor(
    private readonly database: DataSource,
    private readonly signer: Signer,
  ) {}

  transaction<Result>(
    auctionId: string | null,
    work: (access: AccessTransaction) => Promise<Result>,
  ): Promise<Result> {
    return this.queues.run(auctionId ?? '', () =>
      this.database.transaction(async (manager) => work(await this.join(manager, auctionId))),
    );
  }

  /** Takes the lock in a transaction that is under way. Lock the auction itself first, if at all. */
  async join(manager: EntityManager, auctionId: string | null): Promise<AccessTransaction> {
    return { manager, auctionId, now: await lockAccess(manager, auctionId) };
  }

  async append({ manager, auctionId, now }: AccessTransaction, facts: Facts): Promise<void> {
    const { action, bidder, by, subject, link, data = null, reason = null } = facts;
    const chain = chainOf({ auctionId, bidder });
    const last = await manager.findOne(AccessLogEntity, {
      where: { chain },
      order: { index: 'DESC' },
    });
    const body: AccessLogBody = {
      auctionId,
      bidder,
      index: last ? last.index + 1 : 0,
      previousHash: last && sha256Hex(accessLogText(last.entry)),
      at: now.toISOString(),
      action,
      by: by && { role: by.role, name: by.name, linkId: by.link!.id, isClaimed: by.isClaimed! },
      subject: subject ? { role: subject.role, name: subject.name } : null,
      link: link ? { id: link.id, label: link.label } : null,
      data,
      reason,
    };
    const entry = { ...body, ...this.signer.sign(accessLogText(body)) };
    await manager.insert(AccessLogEntity, { chain, index: body.index, auctionId, entry });
  }
}
