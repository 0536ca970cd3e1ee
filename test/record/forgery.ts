import { canonicalJson, checkpointText } from '@headroom/client-sdk';
import { CHAIN_START, chainedLine, endText } from '../../src/core/record/export-format';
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

  insertAfter(data, line) {
    this.lines.splice(this.lines.findIndex((each) => each.data === data) + 1, 0, line);
  }

  /** Leaves out everything from this line on, but for the end line. */
  cutAt(data) {
    const place = this.lines.findIndex((line) => line.data === data);
    this.lines = [...this.lines.slice(0, place), this.lines.at(-1)];
  }

  /**
   * With a new tree, new checkpoints, a new chain and a new end line. A checkpoint or the end line
   * may have a `signer` of its own, and fields to be changed `beforeSigning` or `afterSigning`.
   */
  signedBy(usualSigner) {
    const { auctionId } = this.lines[0].data;
    const tree = new MerkleTree();
    let linesHash = CHAIN_START;
    const signedData = ({ type, data, signer = usualSigner, beforeSigning, afterSigning }) => {
      if (type !== 'checkpoint' && type !== 'end') return data;
      const fields = type === 'end' ? { auctionId, linesHash } : data;
      const body = { ...fields, size: tree.size, rootHash: tree.rootHash, ...beforeSigning };
      const text = type === 'end' ? endText(body) : checkpointText(body);
      return { ...body, ...signer.sign(text), ...afterSigning };
    };
    const texts = this.lines.map((line) => {
      const dataJson = canonicalJson(signedData(line));
      if (line.type === 'entry') tree.append(dataJson);
      const { text, chain } = chainedLine(linesHash, line.type, dataJson, line.opening);
      linesHash = chain;
      return `${text}\n`;
    });
    return texts.join('');
  }
}

function fail(message) {
  throw new Error(message);
}
