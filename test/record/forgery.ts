import { canonicalJson } from '@headroom/client-sdk';
import { ExportWriter } from '../../src/core/record/export-writer';
import { commitment } from '../../src/core/common/hashing';
import { MerkleTree } from '../../src/core/record/merkle-tree';

/** An export in the hands of an operator who holds the key, and who will sign whatever it says. */
export class Forgery {
  constructor(text) {
    this.lines = text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
  }

  /** The first line whose data has these fields. */
  line(fields) {
    const has = ({ data }) => Object.entries(fields).every(([name, value]) => data[name] === value);
    return this.lines.find(has) ?? fail(`No line has ${JSON.stringify(fields)}`);
  }

  data(fields) {
    return this.line(fields).data;
  }

  numberOf(fields) {
    return this.lines.indexOf(this.line(fields)) + 1;
  }

  submission(bidder, ordinal) {
    return this.data({ type: 'submission-accepted', bidder, ordinal });
  }

  close(round) {
    return this.lines.find(({ data }) => data.result?.round === round).data;
  }

  drop(data) {
    this.lines = this.lines.filter((line) => line.data !== data);
  }

  /** Changes what a commitment opens to, and the commitment with it. */
  recommit(fields, change) {
    const { data, opening } = this.line(fields);
    change(opening.value);
    data.commitment = commitment(opening.value, opening.salt);
  }

  /** With a new tree, new checkpoints, a new chain and a new end line. */
  signedBy(signer) {
    const writer = new ExportWriter(this.lines[0].data.auctionId);
    const tree = new MerkleTree();
    const rewritten = this.lines.map(({ type, data, opening }) => {
      if (type === 'end') return writer.end(signer);
      if (type === 'entry') {
        tree.append(canonicalJson(data));
        return writer.entry(canonicalJson(data), opening);
      }
      if (type !== 'checkpoint') return writer.line({ type, data });
      const { size, rootHash } = tree;
      return writer.line({ type, data: signer.checkpoint({ ...data, size, rootHash }) });
    });
    return rewritten.join('');
  }
}

function fail(message) {
  throw new Error(message);
}
