import type { AnyAnswer, AnyFormat, HeadroomError, OwnPosition } from '@headroom/client-sdk';
import { createContext, use } from 'react';
import { useAuction } from '../auction/live-auction';

/** A submission that has no receipt yet. Its id makes sending it again safe. */
export interface Outgoing {
  round: number;
  submissionId: string;
  answer: AnyAnswer;
  failure?: Pick<HeadroomError, 'code' | 'message'>;
}

/** An answer as it is being typed. It belongs to one round, and never passes to the next. */
export interface RoundDraft {
  round: number;
  /** Options go by number, so a draft also belongs to one declaration of a bidder's projects. */
  declarations?: number;
}

export interface Outbox {
  draft: RoundDraft | null;
  setDraft: (draft: RoundDraft | null) => void;
  outgoing: Outgoing | null;
  send: (round: number, answer: AnyAnswer) => void;
}

export const OutboxContext = createContext<Outbox | null>(null);

export function useOutbox(): Outbox {
  const outbox = use(OutboxContext);
  if (!outbox) throw new Error('Only a bidder has an outbox');
  return outbox;
}

export function useOwnPosition<Format extends AnyFormat = AnyFormat>(): OwnPosition<
  Format['answer']
> {
  const { me } = useAuction();
  if (!me) throw new Error('Only a bidder has a position');
  return me;
}

/** After these the server may or may not have the submission. Any other failure is a plain no. */
export function isInDoubt({ failure }: Outgoing): boolean {
  return failure?.code === 'internal' || failure?.code === 'not-verified';
}
