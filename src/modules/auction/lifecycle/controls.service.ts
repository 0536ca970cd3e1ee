import {
  type AcceptedSubmission,
  type Act,
  type AnyAnswer,
  type AnyRound,
  type AnySnapshot,
  lastClosedRound,
  type Party,
  type Reasoned,
} from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { invalid } from '../../../core/common/refusal';
import { jsonObject } from '../../../core/common/json-shape';
import { validated } from '../../../platform/http/validated';
import { bidderOf, type Command, parseRuleChange } from '../../../core/market';
import { Metrics } from '../../../platform/monitoring/metrics';
import { IntakeReports } from '../intake/intake-reports';
import { IntakeService } from '../intake/intake.service';
import { Snapshots } from '../snapshots';
import { AuctionStates } from '../store/auction-states';
import { closedRound } from '../store/history-tables';
import { stillShutOut } from '../store/intake-report-tables';
import { Ledger } from '../store/ledger';
import { WinnerSearcher } from '../winners/winner-searcher';
import { ReasonDto, RequiredReasonDto, type CloseDto } from './controls.dto';
import { cancelAuction, closeRound, control } from './steps';

type Control<Each = Command> = Each extends Act ? Omit<Each, keyof Act> : never;

/** What an operator does to a running auction. */
@Injectable()
export class ControlsService {
  constructor(
    private readonly database: DataSource,
    private readonly ledger: Ledger,
    private readonly states: AuctionStates,
    private readonly snapshots: Snapshots,
    private readonly intake: IntakeService,
    private readonly reports: IntakeReports,
    private readonly metrics: Metrics,
    private readonly searcher: WinnerSearcher,
  ) {}

  async run(
    operator: Party,
    auctionId: string,
    command: Control,
    why: Reasoned = {},
  ): Promise<AnySnapshot> {
    if (command.type === 'pause') await this.reports.allAnswered(auctionId);
    await this.ledger.change(auctionId, (auction) =>
      control(auction, { ...command, ...auction.act(operator, why) }),
    );
    return this.snapshots.for(operator, auctionId);
  }

  changeRules(operator: Party, auctionId: string, body: unknown): Promise<AnySnapshot> {
    const { reason, ...change } = jsonObject(body, 'The request');
    const why = validated(ReasonDto, { reason }, 'The request');
    return this.run(
      operator,
      auctionId,
      { type: 'change-rules', change: parseRuleChange(change) },
      why,
    );
  }

  async close(
    operator: Party,
    auctionId: string,
    round: number,
    body: CloseDto,
  ): Promise<AnyRound> {
    await this.reports.allAnswered(auctionId);
    const stopTimer = this.metrics.closeSeconds.startTimer();
    const result = await this.ledger.change(auctionId, async (auction) => {
      await closeRound(auction, round, body.force ?? false, auction.act(operator, body));
      return lastClosedRound(auction.state) < round
        ? null
        : closedRound(auction.manager, auctionId, round);
    });
    stopTimer();
    return result ?? this.searcher.settledRound(auctionId, round);
  }

  async cancel(operator: Party, auctionId: string, why: Reasoned): Promise<AnySnapshot> {
    await this.ledger.change(auctionId, (auction) =>
      cancelAuction(auction, auction.act(operator, why)),
    );
    return this.snapshots.for(operator, auctionId);
  }

  /** The bidders for whom the clock holds the open round. A resume gives everyone a fresh chance. */
  async turnedAway(auctionId: string): Promise<{ bidders: number[] }> {
    const { state } = await this.states.current(auctionId);
    if (state.status !== 'round-open') return { bidders: [] };
    const notes = await stillShutOut(this.database.manager, auctionId, []);
    const runningSince = new Date(state.runningSince!);
    const awaited = notes.filter(({ round, at }) => round === state.round && at >= runningSince);
    return { bidders: [...new Set(awaited.map(({ bidder }) => bidder))] };
  }

  async submitFor(
    operator: Party,
    auctionId: string,
    round: number,
    bidder: number,
    body: unknown,
  ): Promise<AcceptedSubmission<AnyAnswer>> {
    const { reason: givenReason, ...fields } = jsonObject(body, 'The request');
    const { reason } = validated(RequiredReasonDto, { reason: givenReason }, 'The request');
    const { state } = await this.states.current(auctionId);
    const { number } = bidderOf(state, bidder);
    const misplaced = ['auctionId', 'round'].find((name) => name in fields);
    if (misplaced) throw invalid(`The request: ${misplaced} belongs in the path, not the body`);
    const source = { kind: 'operator', by: operator.name, reason } as const;
    return this.intake.submit(auctionId, { bidder: number, source, fields: { round, ...fields } });
  }
}
