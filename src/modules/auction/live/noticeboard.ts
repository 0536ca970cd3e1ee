import type { Party, AnySnapshot } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { type AuctionState, seatedBidders, seesRivals } from '../../../core/market';
import type { Signer } from '../../../core/record/signer';
import { acceptedSubmission, highestOrdinals, latestSubmissions } from '../store/submission-rows';
import type { Attendance } from './attendance';
import type { Connection } from './connection';
import type { SealedReads } from '../../access/log/sealed-reads';
import { isSubmissionSealed, sealsOf } from '../seals/seals';

/** What a connection was last told, in a form that is quick to compare. */
interface Told {
  roster: string;
  seats: string;
}

type RosterLine = {
  number: number;
  hasValuation: boolean;
  isProxyOn: boolean;
  declarations?: number;
};

/** Sends one auction's notices. Each says how things stand now, so none needs replaying. */
export class Noticeboard {
  private readonly told = new WeakMap<Connection, Told>();
  private readonly latestOrdinals = new Map<number, number>();
  private lastSerial = '0';

  constructor(
    private readonly manager: EntityManager,
    private readonly attendance: Attendance,
    private readonly signer: Signer,
    private readonly reads: SealedReads,
  ) {}

  admit(connection: Connection, { me, seats, bidders, corrections = [] }: AnySnapshot): void {
    this.told.set(connection, {
      roster: rosterText(corrections.length, seats ?? [me!], bidders),
      seats: '',
    });
    connection.noteOrdinal(me?.submission?.receipt.ordinal ?? 0);
  }

  async update(state: AuctionState, connections: Connection[]): Promise<void> {
    const staff = connections.filter(({ party }) => party.number === null);
    const bidders = connections.filter(({ party }) => party.number !== null);
    this.tellOfRoster(state, connections);
    if (staff.length > 0) await this.tellOfSeats(state, staff);
    if (bidders.length > 0 && state.isRoundOpen) await this.tellOfSubmissions(state, bidders);
  }

  private tellOfRoster(state: AuctionState, connections: Connection[]): void {
    const seated = seatedBidders(state);
    for (const connection of connections) {
      if (this.isNews(connection, 'roster', rosterFor(state, seated, connection.party))) {
        connection.socket.emit('snapshot:stale', { auctionId: state.id });
      }
    }
  }

  private async tellOfSeats(state: AuctionState, staff: Connection[]): Promise<void> {
    const notice = {
      auctionId: state.id,
      round: state.round,
      ...(await this.attendance.of(state)),
    };
    const text = JSON.stringify(notice);
    for (const connection of staff) {
      if (this.isNews(connection, 'seats', text)) connection.socket.emit('seats:changed', notice);
    }
  }

  private async tellOfSubmissions(
    { id: auctionId, round }: AuctionState,
    connections: Connection[],
  ): Promise<void> {
    await this.readOrdinals(auctionId, round);
    const behind = connections.filter(
      ({ party, knownOrdinal, bidsInHand }) =>
        bidsInHand === 0 && knownOrdinal < (this.latestOrdinals.get(party.number!) ?? 0),
    );
    if (behind.length === 0) return;
    const bidders = behind.map(({ party }) => party.number!);
    const rows = await latestSubmissions(this.manager, auctionId, round, bidders);
    const seals = await sealsOf(this.manager, auctionId, bidders);
    const rowOf = new Map(rows.map((row) => [row.bidder, row]));
    const isShown = ({ number }: Party) =>
      rowOf.has(number!) && !isSubmissionSealed(seals.get(number!), rowOf.get(number!)!);
    const mayRead = await this.reads.releaseOpenBids(
      behind.map(({ party }) => party).filter(isShown),
    );
    for (const connection of behind) {
      const row = rowOf.get(connection.party.number!);
      const isNew = row !== undefined && row.ordinal > connection.knownOrdinal;
      if (isNew && !isShown(connection.party)) {
        // The snapshot says that a sealed answer stands.
        connection.socket.emit('snapshot:stale', { auctionId });
      } else if (isNew && mayRead(connection.party)) {
        connection.socket.emit('submission:accepted', {
          auctionId,
          ...acceptedSubmission(row, this.signer),
        });
      }
      connection.noteOrdinal(row?.ordinal ?? this.latestOrdinals.get(connection.party.number!)!);
    }
  }

  private async readOrdinals(auctionId: string, round: number): Promise<void> {
    const which = { auctionId, round, afterSerial: this.lastSerial };
    const rows = await highestOrdinals(this.manager, which);
    for (const { bidder, ordinal } of rows) this.latestOrdinals.set(bidder, ordinal);
    this.lastSerial = rows.at(-1)?.serial ?? this.lastSerial;
  }

  private isNews(connection: Connection, topic: keyof Told, text: string): boolean {
    const told = this.told.get(connection)!;
    const isNew = told[topic] !== text;
    told[topic] = text;
    return isNew;
  }
}

function rosterFor(state: AuctionState, seated: RosterLine[], party: Party): string {
  const lines = party.number === null ? seated : [state.bidders[party.number - 1]];
  return rosterText(state.corrections.length, lines, seesRivals(state, party) ? seated : undefined);
}

/** The part of a snapshot that no event reports. */
function rosterText(
  correctionCount: number,
  lines: readonly RosterLine[],
  known: readonly { number: number }[] = [],
): string {
  const flags = lines.map(
    ({ hasValuation, isProxyOn, declarations = '' }) =>
      `${Number(hasValuation) + Number(isProxyOn)}${declarations},`,
  );
  // Numbers only rise, so a removal changes the count or, with a newcomer, the last number.
  return `${correctionCount} ${known.length} ${known.at(-1)?.number} ${flags.join('')}`;
}
