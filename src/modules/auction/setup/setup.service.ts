import type { BidderInvitation, Party, Rules, Selection } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { randomBytes, randomUUID } from 'node:crypto';
import { DataSource, In } from 'typeorm';
import { MAX_NAME_LENGTH } from '../../../core/common/limits';
import { invalid } from '../../../core/common/refusal';
import { jsonObject } from '../../../core/common/json-shape';
import { validated } from '../../../platform/http/validated';
import {
  createAuction,
  curtailmentWarnings,
  evolve,
  formatOf,
  initialState,
  parseAuctionInput,
  parseCorrection,
  positionOf,
  saleOf,
  seatedBidders,
  selectedFrom,
  type AuctionCreated,
  type EventOf,
} from '../../../core/market';
import { upcastEntry } from '../../../core/record/upcast';
import { reserveGrid } from '../../grids/register/grid-sales';
import { StudiesService } from '../../operator/studies.service';
import { lodgeValuation } from '../bidders/valuations';
import { ReasonDto } from '../lifecycle/controls.dto';
import { AuctionStates, noSuchAuction } from '../store/auction-states';
import type { AuctionTransaction } from '../store/auction-transaction';
import { AuctionEntity } from '../store/auction.entity';
import { databaseTime } from '../store/database-time';
import { Ledger } from '../store/ledger';
import { RecordEntryEntity } from '../store/record.entity';
import { PartiesService } from './parties.service';
import type { RehearsalDto } from './setup.dto';

const TIE_SEED_BYTES = 32;
const REHEARSAL_SUFFIX = ' (rehearsal)';
const UNATTENDED = { advance: 'auto', leastRoundSeconds: null } as const;
const SETUP_TYPES = [
  'auction-created',
  'auction-corrected',
  'bidder-registered',
  'bidder-removed',
  'rules-changed',
];

type Plan = Omit<Parameters<typeof createAuction>[0], 'auctionId' | 'tieSeed' | 'at' | 'by'>;
type SetupStep = EventOf<
  'auction-corrected' | 'bidder-registered' | 'bidder-removed' | 'rules-changed'
>;

/** Creates auctions, from scratch or as rehearsals of others, and corrects them. */
@Injectable()
export class SetupService {
  constructor(
    private readonly database: DataSource,
    private readonly ledger: Ledger,
    private readonly states: AuctionStates,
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

  async correct(operator: Party, id: string, body: unknown): Promise<void> {
    const { reason, ...fields } = jsonObject(body, 'The correction');
    const why = validated(ReasonDto, { reason }, 'The correction');
    const { sell, ...given } = parseCorrection(fields);
    const { state } = await this.states.current(id);
    const { studyId, rules } = state;
    if (studyId && (given.products || given.envelope)) {
      throw invalid("This auction's capacity comes from a study: choose from it with sell");
    }
    if (sell && !studyId) throw invalid('sell chooses from a study, and this auction has none');
    if (sell && !given.reserves && saleOf(state).products.some(({ reserve }) => reserve)) {
      throw invalid('sell numbers the products anew, so give reserves too, or [] for none');
    }
    const { products, envelope } = sell ? await this.saleFrom(studyId!, rules.format, sell) : given;
    const correction = { ...given, products, envelope };
    await this.ledger.change(id, async (auction) => {
      await auction.execute({ type: 'correct', correction, ...auction.act(operator, why) });
      await auction.manager.update(AuctionEntity, id, { name: auction.state.name });
    });
  }

  /** Copies the auction as it was set up. No real project or valuation is copied: the bots' are made up. */
  async rehearse(operator: Party, originalId: string, request: RehearsalDto) {
    const { name, botSeats = [], runsByItself } = request;
    const [created, ...steps] = await this.setupEntries(originalId);
    const original = steps.reduce(evolve, initialState(created));
    const positions = seatedBidders(original).map(({ number }) => positionOf(original, number));
    const seated = new Set(positions.map(({ number }) => number));
    const strayBot = botSeats.find((seat) => !seated.has(seat));
    if (strayBot !== undefined) {
      throw invalid(`botSeats names bidder ${strayBot}, but the auction has no such bidder`);
    }
    const isCorrected = steps.some((step) => 'products' in step);
    const plan = {
      name: name ?? rehearsalName(original.name),
      currency: created.currency ?? undefined,
      ...saleOf(original),
      terms: created.terms,
      rules: { ...original.rules, ...(runsByItself && UNATTENDED) },
      study: created.study && { ...created.study, ...(isCorrected && { isSelection: true }) },
      rehearsalOf: originalId,
    };
    return this.begin(operator, plan, async (auction) => {
      // A stage that was brought forward is the one change that the rules themselves do not hold.
      if (original.leastStage > 1) {
        const change = { stage: original.leastStage };
        await auction.execute({ type: 'change-rules', change, ...auction.act(operator) });
      }
      const invitations: BidderInvitation[] = [];
      for (const { number, name, eligibilityMw, budget, deposit } of positions) {
        const invitation = await this.parties.register(auction, operator, {
          name,
          eligibilityMw,
          budget,
          deposit,
        });
        if (botSeats.includes(number)) await seatBot(auction, invitation.number);
        else invitations.push(invitation);
      }
      return { auctionId: auction.state.id, invitations };
    });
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
