import type { Role } from '@headroom/client-sdk';
import { AccessView } from '../access/access-view';
import { ControlView } from '../control/control-view';
import { ReceiptsView } from '../evidence/receipts-view';
import { RecordView } from '../evidence/record-view';
import { ActsView } from '../history/acts-view';
import { BidsView } from '../history/bids-view';
import { RoundsView } from '../history/rounds-view';
import { StudyView } from '../papers/study-view';
import { TermsView } from '../papers/terms-view';
import { ParticipantsView } from '../parties/participants-view';
import { EquilibriumView } from '../result/equilibrium-view';
import { ResultView } from '../result/result-view';
import { RulesView } from '../rules/rules-view';
import { EVERYONE, type FormatViews, STAFF, type View } from './format-views';
import { OverviewView } from './overview-view';

/** The tabs of an auction, in order. */
export function tabsFor(role: Role, { tabs }: FormatViews): View[] {
  const all: View[] = [
    { path: '', label: 'Control', View: ControlView, roles: ['operator'] },
    { path: '', label: 'Overview', View: OverviewView, roles: ['auditor'] },
    { path: 'participants', label: 'Participants', View: ParticipantsView, roles: ['operator'] },
    ...tabs.bidding,
    { path: 'receipts', label: 'Receipts', View: ReceiptsView, roles: ['bidder'] },
    { path: 'rounds', label: 'Rounds', View: RoundsView, roles: EVERYONE },
    ...tabs.history,
    { path: 'bids', label: 'Bid history', View: BidsView, roles: EVERYONE },
    { path: 'acts', label: 'Operator acts', View: ActsView, roles: STAFF },
    { path: 'equilibrium', label: 'Equilibrium', View: EquilibriumView, roles: STAFF },
    { path: 'equilibrium', label: 'Value check', View: EquilibriumView, roles: ['bidder'] },
    { path: 'record', label: 'Record', View: RecordView, roles: STAFF },
    { path: 'access', label: 'Access', View: AccessView, roles: EVERYONE },
    { path: 'study', label: 'Study', View: StudyView, roles: STAFF },
    { path: 'terms', label: 'Terms', View: TermsView, roles: EVERYONE },
    { path: 'rules', label: 'Rules', View: RulesView, roles: EVERYONE },
    { path: 'result', label: 'Result', View: ResultView, roles: EVERYONE },
  ];
  return all.filter(({ roles }) => roles.includes(role));
}
