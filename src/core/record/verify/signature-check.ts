import { checkpointText } from '@headroom/client-sdk';
import type { Checkpoint, Signed } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { endText, type EndBody } from '../export-format';
import { MerkleTree } from '../merkle-tree';
import { counted, type Findings } from './findings';
import type { KeyRing } from './key-ring';

/** Rebuilds the Merkle tree, and holds every checkpoint and the end line against it. */
export class SignatureCheck {
  readonly tree = new MerkleTree();
  private lastClosedRound = 0;
  private checkpointCount = 0;
  private lastCheckpoint: Checkpoint | null = null;
  private endKeyId = '';

  constructor(
    private readonly auctionId: string,
    private readonly keys: KeyRing,
  ) {}

  onLeaf(leaf: string): void {
    if (this.lastCheckpoint?.isFinal) throw invalid('An entry follows the final checkpoint');
    this.assertCloseWasSigned();
    this.tree.append(leaf);
  }

  onClose(round: number): void {
    this.lastClosedRound = round;
  }

  onCheckpoint(checkpoint: Checkpoint): void {
    this.keys.assertSigned(checkpointText(checkpoint), checkpoint, 'The checkpoint');
    this.assertCoversTree(checkpoint, 'The checkpoint');
    if (checkpoint.round !== this.lastClosedRound) {
      throw invalid(
        `The checkpoint is for round ${checkpoint.round}, but follows round ${this.lastClosedRound}`,
      );
    }
    this.lastCheckpoint = checkpoint;
    this.checkpointCount += 1;
  }

  onEnd(end: EndBody & Signed): void {
    this.keys.assertSigned(endText(end), end, 'The end line');
    this.assertCoversTree(end, 'The end line');
    this.assertCloseWasSigned();
    this.endKeyId = end.keyId;
    this.assertVouchedFor();
  }

  findings(): Findings {
    const { size, rootHash } = this.tree;
    const checked = [
      `No line was changed, dropped, repeated or moved since key ${this.endKeyId} signed the export.`,
      `The Merkle tree of ${counted(size, 'entry', 'entries')} has root ${rootHash}, and fits ${counted(this.checkpointCount, 'signed checkpoint')}.`,
    ];
    const others = this.keys.used.filter((keyId) => !this.keys.isGiven(keyId));
    if (this.keys.given.length === 0) {
      const doubt = `Whose signatures these are: ${keysNamed(others)} came from the file itself. Give the published key with --key.`;
      return { checked, notChecked: [doubt] };
    }
    checked.push('A key that you gave has signed for every entry.');
    const doubt = `Who else signed: ${keysNamed(others)} came from the file itself.`;
    return { checked, notChecked: [others.length > 0 && doubt] };
  }

  private assertCoversTree(signed: Checkpoint | EndBody, what: string): void {
    if (signed.auctionId !== this.auctionId) throw invalid(`${what} is for another auction`);
    if (signed.size !== this.tree.size || signed.rootHash !== this.tree.rootHash) {
      throw invalid(`${what} was signed for other entries than those before it`);
    }
  }

  private assertCloseWasSigned(): void {
    if ((this.lastCheckpoint?.round ?? 0) === this.lastClosedRound) return;
    throw invalid(`The close of round ${this.lastClosedRound} has no checkpoint`);
  }

  /**
   * After a change of key an old auction is exported under the new one. The old key's final
   * checkpoint then still covers every entry, and through their hashes the files and openings.
   */
  private assertVouchedFor(): void {
    const { keys, lastCheckpoint: last } = this;
    if (keys.given.length === 0 || keys.isGiven(this.endKeyId)) return;
    if (last?.isFinal && keys.isGiven(last.keyId)) return;
    throw invalid(
      `The export is signed with key ${this.endKeyId}, and you gave ${keysNamed(keys.given)}`,
    );
  }
}

function keysNamed(keyIds: string[]): string {
  return `${keyIds.length === 1 ? 'key' : 'keys'} ${keyIds.join(', ')}`;
}
