import { canonicalJson, type Checkpoint, isOver, type RecordEntry } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import type { AuctionState } from '../../../core/market';
import { MerkleTree } from '../../../core/record/merkle-tree';
import type { Signer } from '../../../core/record/signer';
import { AuctionHeadEntity } from './auction-head.entity';
import { databaseTime } from './database-time';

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
  async append(entries: RecordEntry[]): Promise<number> {
    const firstIndex = this.tree.size;
    if (entries.length === 0) return firstIndex;
    const leaves = entries.map(canonicalJson);
    for (const leaf of leaves) this.tree.append(leaf);
    await this.manager.query(
      `INSERT INTO record_entries (auction_id, index, type, round, entry)
       SELECT $1, $2 + place - 1, type, $3, entry
       FROM ROWS FROM (unnest($4::text[]), json_array_elements($5))
         WITH ORDINALITY AS leaves(type, entry, place)`,
      [
        this.state.id,
        firstIndex,
        this.state.round,
        entries.map((entry) => entry.type),
        `[${leaves.join(',')}]`,
      ],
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
    await this.manager.query(
      'INSERT INTO checkpoints (auction_id, size, checkpoint) VALUES ($1, $2, $3)',
      [checkpoint.auctionId, checkpoint.size, JSON.stringify(checkpoint)],
    );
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
