import { isOver, type MarketEvent, type RecordEntry, type Valuation } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import {
  type AuctionCreated,
  type AuctionState,
  creationFault,
  evolve,
  initialState,
  parseValuation,
  replayFault,
} from '../../market';
import type { Header, Opening } from '../export-format';
import { commitment, sha256Hex } from '../../common/hashing';
import { EquilibriumCheck } from './equilibrium-check';
import { counted, type Findings } from './findings';
import { OpenRound } from './open-round';
import { SubmissionCheck } from './submission-check';

/** Takes the record's entries through the same rules that the server ran. */
export class Replay {
  state: AuctionState;
  private readonly submissions: SubmissionCheck;
  private readonly equilibrium: EquilibriumCheck;
  /** By bidder. Null for one that has lodged none, and for all while they are sealed. */
  private readonly valuations: (Valuation | null)[] = [];
  private openRound: OpenRound | null = null;
  private closedCount = 0;
  /** What the next market event has to be, where there is no choice. */
  private due: MarketEvent['type'][] | null = null;

  constructor(
    private readonly header: Header,
    created: AuctionCreated,
  ) {
    if (created.auctionId !== header.auctionId) throw invalid('The record is of another auction');
    refuse(creationFault(created));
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

  async onEntry(entry: RecordEntry, opening?: Opening): Promise<void> {
    const opened = this.open(entry, opening);
    if (entry.type === 'equilibrium-checked') return this.equilibrium.onChecked(entry, opened);
    if (isOver(this.state)) throw invalid(`The auction is over, and takes no ${entry.type} entry`);
    switch (entry.type) {
      case 'access-changed':
        return;
      case 'submission-refused':
        return this.openRound?.onRefusal(entry);
      case 'submission-accepted':
        if (!this.openRound) throw invalid('A submission was accepted with no round open');
        this.openRound.onSubmission(entry);
        this.submissions.onSubmission(entry);
        this.due = ['round-closed', 'auction-cancelled'];
        return;
      default:
        return this.onEvent(entry, opened);
    }
  }

  onEnd(): void {
    if (this.due) throw invalid(`The record stops where ${this.due.join(' or ')} must follow`);
    if (isOver(this.state) !== this.header.isOver) {
      throw invalid(`The header says that the auction is ${this.header.isOver ? '' : 'not '}over`);
    }
  }

  findings(): Findings[] {
    const { status, rules } = this.state;
    const isSeedSealed = rules.tieBreak === 'random' && !this.header.isOver;
    const ties = rules.tieBreak === 'random' ? 'ties from the revealed seed' : 'ties';
    const parts = ['winners', 'prices', !isSeedSealed && ties, status === 'ended' && 'the awards'];
    const replayed = {
      checked: [
        `${counted(this.closedCount, 'round')} and every operator act, replayed through the rules: ${parts.filter(Boolean).join(', ')}.`,
      ],
      notChecked: [
        isSeedSealed && 'Which tied bidder should have won: the seed is secret until the end.',
        !this.header.isOver && 'Whatever came after the export, and any bid in an open round.',
      ],
    };
    return [this.submissions.findings(), replayed, this.equilibrium.findings()];
  }

  private async onEvent(event: MarketEvent, opened: unknown): Promise<void> {
    if (this.due && !this.due.includes(event.type)) {
      throw invalid(`This is ${event.type}, where ${this.due.join(' or ')} must follow`);
    }
    const answers = this.openRound?.answers ?? new Map();
    refuse(replayFault(this.state, event, { answers, tieSeed: this.header.tieSeed }));
    this.state = evolve(this.state, event);
    this.due = null;
    await this.note(event, opened);
  }

  private async note(event: MarketEvent, opened: unknown): Promise<void> {
    const { state, valuations, openRound } = this;
    switch (event.type) {
      case 'bidder-registered':
        valuations.push(null);
        break;
      case 'valuation-lodged':
        if (opened) valuations[event.bidder - 1] = parseValuation(opened, state.products.length);
        openRound?.onProxyChange(state, event.at, event.bidder, valuations[event.bidder - 1]);
        break;
      case 'proxy-set':
        openRound?.onProxyChange(state, event.at, event.bidder, valuations[event.bidder - 1]);
        break;
      case 'round-opened':
        this.openRound = new OpenRound(state, valuations);
        break;
      case 'round-extended':
      case 'auction-paused':
      case 'auction-resumed':
        openRound?.onClockChange(state, event.at);
        break;
      case 'auction-cancelled':
        openRound?.onOver(event.at);
        break;
      case 'round-closed':
        openRound?.onOver(event.at);
        this.openRound = null;
        this.closedCount += 1;
        if (event.result.endsAuction) this.due = ['auction-ended'];
        await this.equilibrium.onClose(state, event.result, valuations);
    }
  }

  /** The value behind an entry's commitment, or null while it is sealed. */
  private open(entry: RecordEntry, opening?: Opening): unknown {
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

function refuse(fault: string | null): void {
  if (fault !== null) throw invalid(fault);
}
