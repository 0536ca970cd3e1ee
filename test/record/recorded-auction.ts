import { canonicalJson, isOver } from '@headroom/client-sdk';
import { createPrivateKey } from 'node:crypto';
import { MODEL_VERSION } from '../../src/core/capacity/model-versions';
import { commitment, sha256Hex } from '../../src/core/common/hashing';
import {
  checkEquilibrium,
  createAuction,
  decide,
  evolve,
  initialState,
  equilibriumSetting,
  formatOf,
  parseBidderInput,
  proxyAnswer,
} from '../../src/core/market';
import { MerkleTree } from '../../src/core/record/merkle-tree';
import { Signer } from '../../src/core/record/signer';
import { verifyExport } from '../../src/core/record/verify/verifier';
import { bidsOn } from '../support/project-table';
import { bidsOf, START } from '../support/tabletop';
import { Forgery } from './forgery';

const PKCS8_ED25519_PREFIX = '302e020100300506032b657004220420';
const AUCTION_ID = 'spring';
const TIE_SEED = 'seed';

/** The same name always gives the same key. */
export function signerNamed(name) {
  const key = Buffer.from(PKCS8_ED25519_PREFIX + sha256Hex(name), 'hex');
  return new Signer(createPrivateKey({ key, format: 'der', type: 'pkcs8' }));
}

export const shifted = (time, ms) => new Date(Date.parse(time) + ms).toISOString();

/** The `origin` of a study with these inputs, and the `lines` in which an export holds them. */
export function exportedStudy({ network, profile = null, plans = null, spec }) {
  const plansFile = plans && { name: 'plans.json', bytes: Buffer.from(plans) };
  const linesOf = ([role, file]) =>
    (file ? [file.bytes.subarray(0, 100), file.bytes.subarray(100)] : []).map((part) => ({
      type: 'file',
      data: { role, name: file.name, base64: part.toString('base64') },
    }));
  const files = Object.entries({ network, profile, plans: plansFile });
  const origin = {
    studyId: 'study',
    networkSha256: sha256Hex(network.bytes),
    profileSha256: profile && sha256Hex(profile.bytes),
    specSha256: sha256Hex(canonicalJson(spec)),
    ...(plans && { plansSha256: sha256Hex(plans) }),
    modelVersion: MODEL_VERSION,
  };
  return { origin, lines: [...files.flatMap(linesOf), { type: 'study-spec', data: spec }] };
}

/**
 * An auction played on the pure rules and recorded as the server would record it, in a few
 * milliseconds. Each step takes one second.
 */
export class RecordedAuction {
  signer = signerNamed('operator');
  now = START;
  receipts = [];
  checkpoints = [];
  private lines = [];
  private tree = new MerkleTree();
  private sealedEntries = [];
  private answers = new Map();
  private valuations = [];
  private closedRound = 0;

  /** `study` is what `exportedStudy` gives, with the `products` on sale unless there is an envelope. */
  constructor({ rules = {}, bidders = [{}, {}], study = null, envelope = undefined } = {}) {
    const products = study?.products ?? [1, 2].map((bus) => ({ bus, kind: 'firm', mw: 10 }));
    const created = createAuction({
      ...(envelope ? { envelope } : { products }),
      ...{ auctionId: AUCTION_ID, name: 'Spring window', rules, tieSeed: TIE_SEED },
      ...{ study: study?.origin ?? null, rehearsalOf: null, at: START, by: 'Operator' },
    });
    this.lines.push({ type: 'key', data: this.signer.key }, ...(study?.lines ?? []));
    this.append(created);
    this.state = initialState(created);
    for (const [place, { projects, values, ...limits }] of bidders.entries()) {
      const bidder = parseBidderInput({ name: `Bidder ${place + 1}`, ...limits });
      this.do('register-bidder', { bidder });
      this.valuations.push(null);
      if (projects) this.do('declare-projects', { bidder: place + 1, projects });
      if (values) this.lodge(place + 1, values);
    }
  }

  wait(ms = 1000) {
    return (this.now = shifted(this.now, ms));
  }

  do(type, fields = {}, opening = undefined) {
    const act = { at: this.wait(), by: 'Operator', reason: null, tieSeed: TIE_SEED };
    const events = decide(this.state, { type, round: this.state.round, ...act, ...fields });
    for (const event of events) {
      this.append(event, opening);
      this.state = evolve(this.state, event);
      if (event.changesCapacity) this.valuations.fill(null);
      if (event.type === 'round-closed') this.checkpoint((this.closedRound += 1), false);
    }
    return events;
  }

  /** The values are those of each product, or of each option of the bidder's one project. */
  lodge(bidder, values) {
    const raw = this.state.book.envelope
      ? { projects: [{ values }] }
      : { class: 'additive', values };
    const value = formatOf(this.state).readValuation(this.state, bidder, raw);
    const salt = `salt ${this.tree.size}`;
    this.valuations[bidder - 1] = value;
    this.do('lodge-valuation', { bidder, commitment: commitment(value, salt) }, { salt, value });
  }

  changeAccess(fields) {
    const act = { at: this.wait(), by: 'Operator', reason: null };
    const party = { role: 'bidder', name: 'Bidder 1', bidder: 1 };
    this.append({ type: 'access-changed', change: 'reissued', ...act, ...party, ...fields });
  }

  open() {
    this.do('open-round', { round: this.state.round + 1 });
  }

  /** `amounts` is by product number, or by project and option as for `bidsOn`. Gives the receipt. */
  bid(bidder, amounts, source = { kind: 'bidder' }) {
    const raw = this.state.book.envelope ? bidsOn(amounts) : bidsOf(amounts);
    return this.submit(bidder, formatOf(this.state).readAnswer(raw), source);
  }

  bidByProxy(bidder) {
    const answer = proxyAnswer(this.state, bidder, this.valuations[bidder - 1]);
    return this.submit(bidder, answer, { kind: 'proxy' });
  }

  refuse(bidder, fields = {}) {
    const error = { code: 'round-not-open', message: 'Not now' };
    const refusal = { bidder, round: this.state.round, receivedAt: this.wait(), error };
    this.sealedEntries.push({ type: 'submission-refused', ...refusal, excerpt: '', ...fields });
  }

  /** Where winners take a search, `search` may swap what it finds for something else. */
  async close(search = (honest) => honest) {
    const bidding = { answers: this.answers, tieSeed: TIE_SEED };
    const { searchWinners } = formatOf(this.state);
    if (searchWinners) this.do('close-round', { ...bidding, isForced: true });
    const proposal = searchWinners && search(await searchWinners(this.state, bidding));
    this.unseal();
    const command = searchWinners ? 'settle-round' : 'close-round';
    const [{ result }] = this.do(command, { ...bidding, isForced: true, proposal });
    this.answers = new Map();
    const value = await checkEquilibrium({
      round: result,
      valuations: this.valuations,
      ...equilibriumSetting(this.state),
    });
    const [salt, at] = [`salt ${this.tree.size}`, this.wait()];
    const check = { at, round: result.round, commitment: commitment(value, salt) };
    this.append({ type: 'equilibrium-checked', ...check }, { salt, value });
    if (isOver(this.state)) this.checkpoint(this.closedRound, true);
  }

  cancel() {
    this.unseal();
    this.do('cancel');
    this.checkpoint(this.closedRound, true);
  }

  /** One whole round, in which every proxy that is on bids. `bids` is by bidder number. */
  async play(bids = {}, search = undefined) {
    this.open();
    for (const { number, isProxyOn } of this.state.bidders) if (isProxyOn) this.bidByProxy(number);
    for (const [bidder, amounts] of Object.entries(bids)) this.bid(Number(bidder), amounts);
    await this.close(search);
  }

  /** The export as it stands, for the holder of the key to change and sign. */
  draft() {
    const hasEnded = isOver(this.state);
    const header = {
      ...{ format: 'headroom-record', version: 1, auctionId: AUCTION_ID },
      ...{ exportedAt: this.now, exportedBy: 'a test', isOver: hasEnded },
      tieSeed: hasEnded && this.state.tieSeedHash ? TIE_SEED : null,
    };
    const lines = this.lines.map((line) => (hasEnded ? line : { ...line, opening: undefined }));
    const all = [{ type: 'header', data: header }, ...lines, { type: 'end', data: {} }];
    return new Forgery(all.map((line) => JSON.stringify(line)).join('\n'));
  }

  /** Verifies the export with the operator's key, after the operator has made `change` to it. */
  verify({ change = undefined, ...trusted } = {}) {
    const draft = this.draft();
    change?.(draft);
    const text = draft.signedBy(this.signer);
    return verifyExport([Buffer.from(text)], { keys: [this.signer.key], ...trusted });
  }

  /** The message of the fault that `verify` finds, or null. */
  async faultAfter(change, trusted = {}) {
    return (await this.verify({ change, ...trusted })).fault?.message ?? null;
  }

  private submit(bidder, answer, source) {
    const ordinal = this.receipts.filter((receipt) => receipt.bidder === bidder).length + 1;
    const [submissionId, salt] = [`id ${bidder}.${ordinal}`, `salt ${bidder}.${ordinal}`];
    const body = {
      round: this.state.round,
      bidder,
      submissionId,
      ordinal,
      receivedAt: this.wait(),
    };
    this.sealedEntries.push({ type: 'submission-accepted', ...body, answer, salt, source });
    this.answers.set(bidder, answer);
    const contentHash = commitment(answer, salt);
    this.receipts.push(this.signer.receipt({ auctionId: AUCTION_ID, ...body, contentHash }));
    return this.receipts.at(-1);
  }

  private unseal() {
    for (const entry of this.sealedEntries.splice(0)) this.append(entry);
  }

  private append(data, opening = undefined) {
    this.tree.append(canonicalJson(data));
    this.lines.push({ type: 'entry', data, opening });
  }

  private checkpoint(round, isFinal) {
    const { size, rootHash } = this.tree;
    const body = { auctionId: AUCTION_ID, round, size, rootHash, at: this.now, isFinal };
    this.checkpoints.push(this.signer.checkpoint(body));
    this.lines.push({ type: 'checkpoint', data: this.checkpoints.at(-1) });
  }
}

/**
 * Three timed rounds with random ties. Bidder 2 is a proxy. Bidder 3 ties with bidder 1 on product
 * 2, bids after a pause and loses, and loses again in round 2.
 */
export async function finishedAuction() {
  const auction = new RecordedAuction({
    rules: { tieBreak: 'random', roundSeconds: 600 },
    bidders: [{ values: [30, 9] }, { values: [5, 0] }, { values: [8, 9] }],
  });
  auction.changeAccess({ change: 'issued', role: 'auditor', name: 'Audit', bidder: null });
  auction.do('set-proxy', { bidder: 2, isOn: true });
  auction.open();
  auction.bidByProxy(2);
  auction.bid(1, { 1: 10, 2: 9 });
  auction.do('pause');
  auction.refuse(3);
  auction.do('resume');
  auction.bid(3, { 1: 8, 2: 9 });
  await auction.close();
  await auction.play({ 1: { 1: 20 }, 3: { 1: 12 } });
  await auction.play();
  return auction;
}
