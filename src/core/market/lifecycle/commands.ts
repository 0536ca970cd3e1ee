import type {
  Act,
  AnyMarketEvent,
  BidderInput,
  Correction,
  RuleChange,
} from '@headroom/client-sdk';
import type { Bidding, Proposal } from '../formats/format';

export type EventOf<Type extends AnyMarketEvent['type']> = Extract<AnyMarketEvent, { type: Type }>;
export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;

export type AuctionCreated = EventOf<'auction-created'>;

/** What may be asked of an auction. The time arrives with the command. */
export type Command =
  | (Act & { type: 'correct'; correction: Omit<Correction, 'sell' | 'reason'> })
  | (Act & { type: 'register-bidder'; bidder: BidderInput })
  | (Act & { type: 'remove-bidder'; bidder: number })
  | { type: 'declare-projects'; at: string; bidder: number; projects: unknown }
  | { type: 'lodge-valuation'; at: string; bidder: number; commitment: string }
  | { type: 'set-proxy'; at: string; bidder: number; isOn: boolean }
  | (Act & { type: 'schedule-round'; round: number; opensAt: string | null })
  | (Act & { type: 'open-round'; round: number })
  | (Act & { type: 'extend-round'; round: number; seconds: number })
  | (Act & Bidding & { type: 'close-round'; round: number; isForced: boolean })
  /** Finishes a close that had to wait for a search. */
  | (Bidding & { type: 'settle-round'; at: string; round: number; proposal: Proposal })
  | (Act & {
      type: 'pause';
      /** The service was down during the open round, which on resuming gets its whole time again. */
      isAfterOutage?: boolean;
    })
  | (Act & { type: 'resume' })
  | (Act & { type: 'change-rules'; change: RuleChange })
  | (Act & { type: 'announce'; text: string })
  | (Act & { type: 'cancel'; tieSeed: string | null });

export function actOf({ at, by, reason }: Act): Act {
  return { at, by, reason };
}
