import { canonicalJson, type Checkpoint, isOver, type AnyRecordEntry } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import type { AuctionState } from '../../../core/market';
import { MerkleTree } from '../../../core/record/merkle-tree';
import type { Signer } from '../../../core/record/signer';
import { sql } from '../../../platform/database/sql';
import { AuctionHeadEntity } from './auction-head.entity';
import { databaseTime } from './database-time';
import { CheckpointEntity } from './record.entity';

/** Adds to one auction's record, inside a transaction that has locked its head. */
export class RecordWriter {
  private readonly tree: MerkleTree;
  private readonly sizeAtStart: number;

  constructor(
    readonly manager: EntityManager,
    readonly head: AuctionHeadEntity,
    public state: AuctionState,
    private readonly signer: Signer,
  ) {
    this.tree = new MerkleTree(head.recordSize, head.treeFrontier);
    this.sizeAtStart = head.recordSize;
  }

  get hasGrown(): boolean {
    return this.tree.size > this.sizeAtStart;
  }

  /** Returns the index of the first of them. */
  async append(entries: AnyRecordEntry[]): Promise<number> {
    const firstIndex = this.tree.size;
    if (entries.length === 0) return firstIndex;
    const leaves = entries.map(canonicalJson);
    for (const leaf of leaves) this.tree.append(leaf);
    // As SQL, so that the very text that was hashed is stored, and a whole round in one statement.
    await sql(
      this.manager,
      `INSERT INTO record_entries (auction_id, index, type, round, entry)
       SELECT :auctionId, :firstIndex + place - 1, type, :round, entry
       FROM ROWS FROM (unnest(:types::text[]), json_array_elements(:leaves))
         WITH ORDINALITY AS leaves(type, entry, place)`,
      {
        auctionId: this.state.id,
        firstIndex,
        round: this.state.round,
        types: entries.map((entry) => entry.type),
        leaves: `[${leaves.join(',')}]`,
      },
    );
    return firstIndex;
  }

  async checkpoint(at: string, isFinal: boolean): Promise<Checkpoint> {
    const checkpoint = this.signer.checkpoint({
      auctionId: this.state.id,
      round: this.head.closedRounds,
      size: this.tree.size,
      rootHash: this.tree.rootHash,
      at,
      isFinal,
    });
    const { auctionId, size } = checkpoint;
    await this.manager.insert(CheckpointEntity, { auctionId, size, checkpoint });
    return checkpoint;
  }

  /** Moves the head, and seals the record if nothing can follow. */
  async save(): Promise<void> {
    const { head, state, manager } = this;
    if (isOver(state) && head.checkedRounds === head.closedRounds) {
      await this.checkpoint(await databaseTime(manager), true);
    }
    head.status = state.status;
    head.round = state.round;
    head.recordSize = this.tree.size;
    head.treeFrontier = this.tree.frontier;
    await manager.update(AuctionHeadEntity, head.auctionId, head);
  }
}
