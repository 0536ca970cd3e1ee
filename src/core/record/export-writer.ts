import { canonicalJson } from '@headroom/client-sdk';
import { CHAIN_START, chainedLine, endText, type ExportLine, type Opening } from './export-format';
import { MerkleTree } from './merkle-tree';
import type { Signer } from './signer';

type PlainLine = Exclude<ExportLine, { type: 'entry' | 'end' }>;

/** Makes the lines of one export, in order. Each comes back with its line feed. */
export class ExportWriter {
  private chain = CHAIN_START;
  private readonly tree = new MerkleTree();

  constructor(private readonly auctionId: string) {}

  /** The number of entries written so far. */
  get size(): number {
    return this.tree.size;
  }

  line({ type, data }: PlainLine): string {
    return this.next(type, canonicalJson(data));
  }

  /** `leaf` is the entry's canonical JSON, as the record holds it. */
  entry(leaf: string, opening?: Opening): string {
    this.tree.append(leaf);
    return this.next('entry', leaf, opening);
  }

  end(signer: Signer): string {
    const { size, rootHash } = this.tree;
    const body = { auctionId: this.auctionId, size, rootHash, linesHash: this.chain };
    return this.next('end', canonicalJson({ ...body, ...signer.sign(endText(body)) }));
  }

  private next(type: ExportLine['type'], dataJson: string, opening?: Opening): string {
    const { text, chain } = chainedLine(this.chain, type, dataJson, opening);
    this.chain = chain;
    return `${text}\n`;
  }
}
