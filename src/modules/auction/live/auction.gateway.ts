import type { ClientMessages, JoinMessage, Party, Role } from '@headroom/client-sdk';
import type { OnModuleDestroy } from '@nestjs/common';
import { WebSocketGateway, type OnGatewayInit } from '@nestjs/websockets';
import { setTimeout as sleep } from 'node:timers/promises';
import proxyAddress from 'proxy-addr';
import { Authenticator } from '../../access/authenticator';
import { assertPartyTo, assertRole, EVERY_ROLE } from '../../access/permission';
import { RateLimit } from '../../access/rate-limit';
import { isUuid } from '../../../core/common/field-faults';
import { IsUuid, IsWholeNumber, MayBeLeftOut } from '../../../platform/http/field-rules';
import { KeyedQueue } from '../../../platform/scheduling/keyed-queue';
import { invalid, Refusal } from '../../../core/common/refusal';
import { validated } from '../../../platform/http/validated';
import { MAX_INTEGER } from '../../../platform/database/paging';
import { errorDetail, isServiceFault } from '../../../platform/http/error-detail';
import { Settings } from '../../../platform/settings/settings';
import { IntakeReports } from '../intake/intake-reports';
import { IntakeService } from '../intake/intake.service';
import { Snapshots } from '../snapshots';
import type { AuctionServer, AuctionSocket, Connection } from './connection';
import { Connections } from './connections';
import { Rooms } from './rooms';

const MAX_MESSAGE_BYTES = 2 ** 20;
const MAX_JOINS = 200;
const JOIN_WINDOW_SECONDS = 10;
const DRAIN_POLL_MS = 10;
const LAST_FLUSH_MS = 1_000;
const SIGN_IN_TIMEOUT_MS = 10_000;

/** Who may send each message. One that is not here is refused. */
export const MESSAGE_ROLES: Record<keyof ClientMessages, readonly Role[]> = {
  join: EVERY_ROLE,
  bid: ['bidder'],
};

class JoinDto implements JoinMessage {
  @IsUuid()
  auctionId!: string;

  @MayBeLeftOut()
  @IsWholeNumber(0, MAX_INTEGER)
  after?: number;
}

type Fields = Record<string, unknown>;
type Reply = (result: object) => void;

/**
 * Messages are dispatched here and not by Nest, which leaves unknown and malformed ones
 * unacknowledged.
 */
@WebSocketGateway({
  maxHttpBufferSize: MAX_MESSAGE_BYTES,
  serveClient: false,
  connectTimeout: SIGN_IN_TIMEOUT_MS,
})
export class AuctionGateway implements OnGatewayInit, OnModuleDestroy {
  private readonly joins = new RateLimit(MAX_JOINS, JOIN_WINDOW_SECONDS * 1000);
  /** A snapshot is costly, so a burst of one token's joins must not take every database connection. */
  private readonly joinTurns = new KeyedQueue();
  private messagesInHand = 0;
  private isDraining = false;

  constructor(
    private readonly settings: Settings,
    private readonly authenticator: Authenticator,
    private readonly connections: Connections,
    private readonly rooms: Rooms,
    private readonly intake: IntakeService,
    private readonly reports: IntakeReports,
    private readonly snapshots: Snapshots,
  ) {}

  afterInit(server: AuctionServer): void {
    server.use((socket, next) => void this.signIn(socket).then(next));
    server.on('connection', (socket) => {
      const connection = this.connections.add(socket);
      socket.onAny(
        (name: unknown, ...parts: unknown[]) => void this.acknowledge(connection, name, parts),
      );
    });
  }

  /** Every bid that was taken gets its receipt before the sockets close. */
  async onModuleDestroy(): Promise<void> {
    this.isDraining = true;
    while (this.messagesInHand > 0) await sleep(DRAIN_POLL_MS);
    const flushes = this.connections.all.map((connection) => connection.flushed());
    await Promise.race([Promise.all(flushes), sleep(LAST_FLUSH_MS, null, { ref: false })]);
    for (const { party } of this.connections.all) this.noteTurnedAway(party);
  }

  private async signIn(socket: AuctionSocket): Promise<Error | undefined> {
    try {
      socket.data = await this.authenticator.authenticate(
        socket.handshake.auth.token,
        proxyAddress(socket.request, [...this.settings.trustedProxies]),
      );
      this.assertServing();
      this.connections.assertRoomFor(socket.data.tokenSha256);
      return undefined;
    } catch (error) {
      const data = errorDetail(error);
      if (isServiceFault(data.code)) this.noteTurnedAway(socket.data.party);
      return Object.assign(new Error(data.message), { data });
    }
  }

  private async acknowledge(
    connection: Connection,
    name: unknown,
    parts: unknown[],
  ): Promise<void> {
    const reply = typeof parts.at(-1) === 'function' ? (parts.pop() as Reply) : () => {};
    this.messagesInHand += 1;
    try {
      await this.handle(connection, name, parts[0], (result) => reply({ ok: true, ...result }));
    } catch (error) {
      const detail = errorDetail(error);
      reply({ ok: false, error: detail });
      if (detail.code === 'rate-limited') connection.noteMessageOverLimit();
      if (isServiceFault(detail.code)) {
        this.noteTurnedAway(connection.party, name === 'bid' ? (parts[0] as Fields | null) : null);
      }
    } finally {
      this.messagesInHand -= 1;
    }
  }

  private handle(
    connection: Connection,
    name: unknown,
    message: unknown,
    reply: Reply,
  ): Promise<void> {
    this.assertServing();
    this.authenticator.countRequest(connection.tokenSha256);
    if (name !== 'join' && name !== 'bid') throw invalid('The messages are "join" and "bid"');
    assertRole(connection.party, MESSAGE_ROLES[name]);
    const fields = message as Fields | null | undefined;
    if (!isUuid(fields?.auctionId))
      throw invalid(`A ${name} message is an object whose auctionId is a UUID`);
    const auctionId = fields.auctionId.toLowerCase();
    assertPartyTo(connection.party, auctionId);
    return this[name](connection, auctionId, fields, reply);
  }

  private async join(
    connection: Connection,
    auctionId: string,
    fields: Fields,
    reply: Reply,
  ): Promise<void> {
    const message = validated(JoinDto, fields, 'The message');
    if (!this.joins.take(connection.tokenSha256)) {
      throw new Refusal(
        'rate-limited',
        `A token may join ${MAX_JOINS} times in ${JOIN_WINDOW_SECONDS} seconds`,
      );
    }
    const snapshot = await this.joinTurns.run(connection.tokenSha256, () =>
      this.snapshots.for(connection.party, auctionId),
    );
    const { after = snapshot.sequence } = message;
    if (after > snapshot.sequence)
      throw invalid(`after is ${after}, but the last event is number ${snapshot.sequence}`);
    reply({ snapshot });
    void this.rooms.join(connection, snapshot, after);
  }

  private async bid(
    connection: Connection,
    auctionId: string,
    fields: Fields,
    reply: Reply,
  ): Promise<void> {
    const { party, tokenSha256 } = connection;
    connection.bidsInHand += 1;
    try {
      const accepted = await this.intake.submit(auctionId, {
        bidder: party.number!,
        source: { kind: 'bidder' },
        tokenSha256,
        fields,
      });
      connection.noteOrdinal(accepted.receipt.ordinal);
      reply(accepted);
    } finally {
      connection.bidsInHand -= 1;
    }
  }

  /** With no party, the database could not say whose token it was, and reports its own absence. */
  private noteTurnedAway(party: Party | undefined, bid?: Fields | null): void {
    if (party?.number)
      this.reports.noteTurnedAway(party.auctionId!, party.number, bid ?? undefined);
  }

  private assertServing(): void {
    if (this.isDraining) throw new Refusal('unavailable', 'This server is stopping: try again');
  }
}
