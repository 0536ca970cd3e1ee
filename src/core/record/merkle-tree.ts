import { hash } from 'node:crypto';

const HASH_BYTES = 32;
const NODE_PREFIX = Uint8Array.of(1);

function nodeHash(left: Buffer, right: Buffer): Buffer {
  return hash('sha256', Buffer.concat([NODE_PREFIX, left, right]), 'buffer');
}

/**
 * An RFC 6962 tree that only grows. It keeps just its frontier: the roots of its complete
 * subtrees, largest first, one for each set bit of its size.
 */
export class MerkleTree {
  private readonly subtreeRoots: Buffer[] = [];

  constructor(
    private leafCount = 0,
    frontier: Buffer = Buffer.alloc(0),
  ) {
    for (let start = 0; start < frontier.length; start += HASH_BYTES) {
      this.subtreeRoots.push(frontier.subarray(start, start + HASH_BYTES));
    }
  }

  get size(): number {
    return this.leafCount;
  }

  get frontier(): Buffer {
    return Buffer.concat(this.subtreeRoots);
  }

  get rootHash(): string {
    if (this.leafCount === 0) return hash('sha256', '', 'hex');
    return this.subtreeRoots.reduceRight((right, left) => nodeHash(left, right)).toString('hex');
  }

  append(leaf: string): void {
    let root: Buffer = hash('sha256', `\0${leaf}`, 'buffer');
    for (let size = this.leafCount; size % 2 === 1; size = (size - 1) / 2) {
      root = nodeHash(this.subtreeRoots.pop()!, root);
    }
    this.subtreeRoots.push(root);
    this.leafCount += 1;
  }
}
