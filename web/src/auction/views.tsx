import type { Role } from '@headroom/client-sdk';
import { type ComponentType, lazy } from 'react';
import { AccessView } from '../access/access-view';
import { BidView } from '../bidding/bid-view';
import { ControlView } from '../control/control-view';
import { ReceiptsView } from '../evidence/receipts-view';
import { RecordView } from '../evidence/record-view';
import { ActsView } from '../history/acts-view';
import { BidsView } from '../history/bids-view';
import { ReviewView } from '../history/review-view';
import { RoundsView } from '../history/rounds-view';
import { ParticipantsView } from '../parties/participants-view';
import { EquilibriumView } from '../result/equilibrium-view';
import { ResultView } from '../result/result-view';
import { RulesView } from '../rules/rules-view';
import { ValuationView } from '../valuation/valuation-view';
import { OverviewView } from './overview-view';

const PricesView = lazy(async () => ({
  default: (await import('../history/prices-view')).PricesView,
}));

interface View {
  path: string;
  label: string;
  View: ComponentType;
  roles: Role[];
}

const STAFF: Role[] = ['operator', 'auditor'];
const EVERYONE: Role[] = [...STAFF, 'bidder'];

/** The tabs of an auction, in order. */
export const VIEWS: View[] = [
  { path: '', label: 'Control', View: ControlView, roles: ['operator'] },
  { path: '', label: 'Bid', View: BidView, roles: ['bidder'] },
  { path: '', label: 'Overview', View: OverviewView, roles: ['auditor'] },
  { path: 'participants', label: 'Participants', View: ParticipantsView, roles: ['operator'] },
  { path: 'valuation', label: 'Valuation', View: ValuationView, roles: ['bidder'] },
  { path: 'receipts', label: 'Receipts', View: ReceiptsView, roles: ['bidder'] },
  { path: 'rounds', label: 'Rounds', View: RoundsView, roles: EVERYONE },
  { path: 'prices', label: 'Prices', View: PricesView, roles: EVERYONE },
  { path: 'bids', label: 'Bid history', View: BidsView, roles: EVERYONE },
  { path: 'acts', label: 'Operator acts', View: ActsView, roles: STAFF },
  { path: 'equilibrium', label: 'Equilibrium', View: EquilibriumView, roles: EVERYONE },
  { path: 'review', label: 'Bidding review', View: ReviewView, roles: ['auditor'] },
  { path: 'record', label: 'Record', View: RecordView, roles: STAFF },
  { path: 'access', label: 'Access', View: AccessView, roles: EVERYONE },
  { path: 'rules', label: 'Rules', View: RulesView, roles: EVERYONE },
  { path: 'result', label: 'Result', View: ResultView, roles: EVERYONE },
];
