import {
  isOver,
  type AnyMarketEvent,
  type AnyRecordEntry,
  type AnyValuation,
} from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import {
  type AuctionCreated,
  type AuctionState,
  creationFault,
  evolve,
  formatOf,
  initialState,
  replayFault,
} from '../../market';
import type { Header, Opening } from '../export-format';
import { commitment, sha256Hex } from '../../common/hashing';
import { EquilibriumCheck } from './equilibrium-check';
import { counted, NoticeList, type Findings } from './findings';
import { OpenRound } from './open-round';
import { ProxyCheck } from './proxy-check';
import { SubmissionCheck } from './submission-check';
import { WinnerCheck } from './winner-check';

/** Takes the record's entries through the same rules that the server ran. */
export class Replay {
  state: AuctionState;
  private readonly submissions: SubmissionCheck;
  private readonly equilibrium: EquilibriumCheck;
  /** By bidder. Null for one that has lodged none, and for all while they are sealed. */
  private readonly valuations: (AnyValuation | null)[] = [];
  private openRound: OpenRound | null = null;
  private proxies: ProxyCheck | null = null;
  private readonly missedRounds = new NoticeList('proxy-missed-round');
  private readonly winners = new WinnerCheck();
  private closedCount = 0;
  /** What the next market event has to be, where there is no choice. */
  private requiredNext: AnyMarketEvent['type'][] | null = null;

  constructor(
    private readonly header: Header,
    created: AuctionCreated,
  ) {
    if (created.auctionId !== header.auctionId) throw invalid('The record is of another auction');
    throwIfFaulty(creationFault(created));
    const expectedSeedHash = header.isOver ? created.tieSeedHash : null;
    if ((header.tieSeed === null ? null : sha256Hex(header.tieSeed)) !== expectedSeedHash) {
      throw invalid("The header's tie seed is not the one whose hash was published");
    }
    this.state = initialState(created);
    this.submissions = new SubmissionCheck(header.isOver);
    this.equilibrium = new EquilibriumCheck(header.isOver);
  }

  /** Whether the auction is over and nothing more belongs in its record. */
  get isFinished(): boolean {
    return isOver(this.state) && this.equilibrium.isCaughtUp;
  }

  async onEntry(entry: AnyRecordEntry, opening?: Opening): Promise<void> {
    const committedValue = this.openCommitment(entry, opening);
    if (entry.type === 'equilibrium-checked')
      return this.equilibrium.onChecked(entry, committedValue);
    if (isOver(this.state)) throw invalid(`The auction is over, and takes no ${entry.type} entry`);
    switch (entry.type) {
      case 'access-changed':
        return;
      case 'submission-refused':
        return this.proxies?.onRefusal(entry);
      case 'submission-accepted':
        if (!this.openRound) throw invalid('A submission was accepted with no round open');
        this.openRound.onSubmission(entry);
        this.proxies!.onSubmission(entry);
        this.submissions.onSubmission(entry);
        this.requiredNext = ['round-closed', 'auction-cancelled'];
        return;
      default:
        return this.onEvent(entry, committedValue);
    }
  }

  onEnd(): void {
    if (this.requiredNext)
      throw invalid(`The record stops where ${this.requiredNext.join(' or ')} must follow`);
    if (isOver(this.state) !== this.header.isOver) {
      throw invalid(`The header says that the auction is ${this.header.isOver ? '' : 'not '}over`);
    }
  }

  findings(): Findings[] {
    const { status, rules } = this.state;
    const replaysTies = !formatOf(this.state).searchWinners;
    const isSeedSealed = replaysTies && rules.tieBreak === 'random' && !this.header.isOver;
    const ties = rules.tieBreak === 'random' ? 'ties from the revealed seed' : 'ties';
    const parts = [
      'winners',
      'prices',
      replaysTies && !isSeedSealed && ties,
      status === 'ended' && 'the awards',
    ];
    const replayed = {
      checked: [
        `${counted(this.closedCount, 'round')} and every operator act, replayed through the rules: ${parts.filter(Boolean).join(', ')}.`,
      ],
      notChecked: [
        isSeedSealed && 'Which tied bidder should have won: the seed is secret until the end.',
        !this.header.isOver && 'Whatever came after the export, and any bid in an open round.',
      ],
      notices: this.missedRounds.notices,
    };
    return [
      this.submissions.findings(),
      replayed,
      this.winners.findings(),
      this.equilibrium.findings(),
    ];
  }

  private async onEvent(event: AnyMarketEvent, committedValue: unknown): Promise<void> {
    if (this.requiredNext && !this.requiredNext.includes(event.type)) {
      throw invalid(`This is ${event.type}, where ${this.requiredNext.join(' or ')} must follow`);
    }
    const bidding = { answers: this.openRound?.answers ?? new Map(), tieSeed: this.header.tieSeed };
    throwIfFaulty(replayFault(this.state, event, bidding));
    if (event.type === 'round-closed')
      await this.winners.onClose(this.state, bidding, event.result);
    this.state = evolve(this.state, event);
    this.requiredNext = null;
    await this.track(event, committedValue);
  }

  private async track(event: AnyMarketEvent, committedValue: unknown): Promise<void> {
    const { state, valuations, openRound, proxies } = this;
    switch (event.type) {
      case 'auction-corrected':
        if (event.changesCapacity) valuations.fill(null);
        this.requiredNext = ['announcement-made'];
        break;
      case 'bidder-registered':
        valuations.push(null);
        break;
      case 'valuation-lodged':
        if (committedValue)
          valuations[event.bidder - 1] = formatOf(state).readValuation(
            state,
            event.bidder,
            committedValue,
          );
        proxies?.onProxyChange(state, event.at, event.bidder, valuations[event.bidder - 1]);
        break;
      case 'proxy-set':
        proxies?.onProxyChange(state, event.at, event.bidder, valuations[event.bidder - 1]);
        break;
      case 'round-opened':
        this.openRound = new OpenRound(state);
        this.proxies = new ProxyCheck(state, valuations, this.missedRounds);
        break;
      case 'round-extended':
      case 'bidding-closed':
      case 'auction-paused':
      case 'auction-resumed':
        openRound?.onClockChange(state, event.at);
        proxies?.onClockChange(state, event.at);
        break;
      case 'auction-cancelled':
        this.endRound(event.at);
        break;
      case 'round-closed':
        this.endRound(event.at);
        this.closedCount += 1;
        if (event.result.endsAuction) this.requiredNext = ['auction-ended'];
        await this.equilibrium.onClose(state, event.result, valuations);
    }
  }

  private endRound(at: string): void {
    this.openRound?.onOver(at);
    this.proxies?.onOver(at);
    this.openRound = this.proxies = null;
  }

  /** The value behind an entry's commitment, or null while it is sealed. */
  private openCommitment(entry: AnyRecordEntry, opening?: Opening): unknown {
    if (!('commitment' in entry) || !this.header.isOver) {
      if (opening) throw invalid('The line has an opening where none belongs');
      return null;
    }
    if (!opening) throw invalid('The auction is over, but this commitment is not opened');
    if (commitment(opening.value, opening.salt) !== entry.commitment) {
      throw invalid('The opening is not what was committed to');
    }
    return opening.value;
  }
}

function throwIfFaulty(fault: string | null): void {
  if (fault !== null) throw invalid(fault);
}
