import type {
  AuctionListing,
  BidderInvitation,
  Page,
  Party,
  Rules,
  Selection,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { randomBytes, randomUUID } from 'node:crypto';
import { DataSource, In, LessThan } from 'typeorm';
import { MAX_NAME_LENGTH } from '../../../core/common/limits';
import { invalid } from '../../../core/common/refusal';
import {
  keyAfter,
  MAX_INTEGER,
  pageOf,
  type PageQueryDto,
} from '../../../platform/database/paging';
import {
  createAuction,
  curtailmentWarnings,
  formatOf,
  parseAuctionInput,
  selectedFrom,
  type AuctionCreated,
  type EventOf,
} from '../../../core/market';
import { upcastEntry } from '../../../core/record/upcast';
import { reserveGrid } from '../../grids/register/grid-sales';
import { StudiesService } from '../../operator/studies.service';
import { lodgeValuation } from '../bidders/valuations';
import { noSuchAuction } from '../store/auction-states';
import type { AuctionTransaction } from '../store/auction-transaction';
import { AuctionEntity } from '../store/auction.entity';
import { databaseTime } from '../store/database-time';
import { Ledger } from '../store/ledger';
import { RecordEntryEntity } from '../store/record.entity';
import { PartiesService } from './parties.service';
import type { RehearsalDto } from './setup.dto';

const TIE_SEED_BYTES = 32;
const REHEARSAL_SUFFIX = ' (rehearsal)';
const SETUP_TYPES = ['auction-created', 'bidder-registered', 'bidder-removed', 'rules-changed'];

type Plan = Omit<Parameters<typeof createAuction>[0], 'auctionId' | 'tieSeed' | 'at' | 'by'>;
type SetupStep = EventOf<'bidder-registered' | 'bidder-removed' | 'rules-changed'>;

/** Creates auctions, from scratch or as rehearsals of others. */
@Injectable()
export class SetupService {
  constructor(
    private readonly database: DataSource,
    private readonly ledger: Ledger,
    private readonly studies: StudiesService,
    private readonly parties: PartiesService,
  ) {}

  async create(operator: Party, input: unknown): Promise<{ id: string; warnings: string[] }> {
    const { studyId, sell, ...given } = parseAuctionInput(input);
    const fromStudy = studyId && (await this.saleFrom(studyId, given.rules?.format, sell));
    const plan = { ...given, study: null, ...fromStudy, rehearsalOf: null };
    return this.begin(operator, plan, async ({ manager, state }) => ({
      id: state.id,
      warnings: [
        ...(studyId ? await reserveGrid(manager, studyId, state.id) : []),
        ...curtailmentWarnings(state),
      ],
    }));
  }

  /** Copies the auction as it was set up. No real project or valuation is copied: the bots' are made up. */
  async rehearse(operator: Party, originalId: string, { name, botSeats = [] }: RehearsalDto) {
    const [created, ...steps] = await this.setupEntries(originalId);
    const removed = steps
      .filter((step) => step.type === 'bidder-removed')
      .map(({ bidder }) => bidder);
    const registrations = steps
      .filter((step) => step.type === 'bidder-registered')
      .filter(({ bidder }) => !removed.includes(bidder));
    const seated = new Set(registrations.map(({ bidder }) => bidder));
    const strayBot = botSeats.find((seat) => !seated.has(seat));
    if (strayBot !== undefined) {
      throw invalid(`botSeats names bidder ${strayBot}, but the auction has no such bidder`);
    }
    const { products, envelope, terms, rules, study } = created;
    const plan = {
      name: name ?? rehearsalName(created.name),
      currency: created.currency ?? undefined,
      products,
      envelope,
      terms,
      rules,
      study,
      rehearsalOf: originalId,
    };
    return this.begin(operator, plan, async (auction) => {
      for (const { change, reason } of steps.filter((step) => step.type === 'rules-changed')) {
        await auction.execute({ type: 'change-rules', change, ...auction.act(operator), reason });
      }
      const invitations: BidderInvitation[] = [];
      for (const { bidder, name, eligibilityMw, budget, deposit } of registrations) {
        const invitation = await this.parties.register(auction, operator, {
          name,
          eligibilityMw,
          budget,
          deposit,
        });
        if (botSeats.includes(bidder)) await seatBot(auction, invitation.number);
        else invitations.push(invitation);
      }
      return { auctionId: auction.state.id, invitations };
    });
  }

  async list(query: PageQueryDto): Promise<Page<AuctionListing>> {
    const [before] = keyAfter(query, [MAX_INTEGER]);
    const rows = await this.database.manager.find(AuctionEntity, {
      relations: { head: true },
      where: { serial: LessThan(String(before)) },
      order: { serial: 'DESC' },
      take: query.limit + 1,
    });
    return pageOf(rows, query.limit, (row) => [row.serial], toListing);
  }

  private async saleFrom(studyId: string, format: Rules['format'], sell?: Selection) {
    const { onSale, origin } = await this.studies.forAuction(studyId, format);
    if (!sell) return { ...onSale, study: origin };
    return { ...selectedFrom(onSale, sell), study: { ...origin, isSelection: true } };
  }

  private async begin<Result>(
    operator: Party,
    plan: Plan,
    work: (auction: AuctionTransaction) => Promise<Result>,
  ): Promise<Result> {
    const tieSeed = randomBytes(TIE_SEED_BYTES).toString('hex');
    const at = await databaseTime(this.database.manager);
    const created = createAuction({
      ...plan,
      auctionId: randomUUID(),
      tieSeed,
      at,
      by: operator.name,
    });
    return this.ledger.create(created, created.tieSeedHash === null ? null : tieSeed, work);
  }

  private async setupEntries(auctionId: string): Promise<[AuctionCreated, ...SetupStep[]]> {
    const rows = await this.database.manager.find(RecordEntryEntity, {
      where: { auctionId, round: 0, type: In(SETUP_TYPES) },
      order: { index: 'ASC' },
    });
    if (rows.length === 0) throw noSuchAuction(auctionId);
    return rows.map((row) => upcastEntry(row.entry)) as [AuctionCreated, ...SetupStep[]];
  }
}

function toListing({
  id,
  name,
  head,
  createdAt,
  studyId,
  rehearsalOf,
}: AuctionEntity): AuctionListing {
  const { status, round } = head!;
  return { id, name, status, round, createdAt: createdAt.toISOString(), studyId, rehearsalOf };
}

function rehearsalName(original: string): string {
  const name = original + REHEARSAL_SUFFIX;
  return name.length <= MAX_NAME_LENGTH ? name : original;
}

async function seatBot(auction: AuctionTransaction, bidder: number): Promise<void> {
  const format = formatOf(auction.state);
  const { projects, valuation } = format.rehearsalBot(auction.state, bidder);
  if (projects)
    await auction.execute({ type: 'declare-projects', at: auction.now, bidder, projects });
  await lodgeValuation(auction, bidder, format.readValuation(auction.state, bidder, valuation));
  await auction.execute({ type: 'set-proxy', at: auction.now, bidder, isOn: true });
}
