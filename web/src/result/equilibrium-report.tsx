import type { BidderCheck, Equilibrium, Verdict } from '@headroom/client-sdk';
import { Stack } from '@mantine/core';
import { useAuction, useHistory, useLiveAuction } from '../auction/live-auction';
import { money, moneyOrNone } from '../wording/figures';
import { numbered } from '../wording/names';
import { bidderColumn } from '../history/bidder-column';
import { type Columns, DataTable } from '../ui/data-table';
import { Stat, Stats } from '../ui/facts';
import { Panel } from '../ui/panel';
import { Loaded, Loading } from '../ui/states';
import { Note, Tag, type Tone } from '../ui/tones';

const POLL_MS = 500;

const VERDICTS: Record<Verdict, { tone: Tone; ofBidder: string; title: string }> = {
  holds: { tone: 'good', ofBidder: 'Best choice', title: 'The equilibrium holds' },
  fails: { tone: 'warn', ofBidder: 'Could do better', title: 'Not an equilibrium' },
  unverifiable: {
    tone: 'neutral',
    ofBidder: 'No valuation',
    title: 'The equilibrium cannot be verified',
  },
};
const UNVERIFIABLE = 'Nothing speaks against it, but not every bidder lodged a valuation.';

const FIGURE_COLUMNS: Columns<BidderCheck> = [
  { header: 'Surplus', isFigure: true, cell: ({ surplus }) => moneyOrNone(surplus) },
  { header: 'Best surplus', isFigure: true, cell: ({ bestSurplus }) => moneyOrNone(bestSurplus) },
];

const OWN_VERDICTS: Record<Verdict, string> = {
  holds: 'By your own values, nothing at these prices suits you better than what you have.',
  fails: 'By your own values, another choice would suit you better at these prices.',
  unverifiable: 'Save your values, and each round is checked against them.',
};

/** A bidder is told of its own choice, in plain words. The auction's verdict is for its staff. */
function OwnVerdict({ check }: { check: Equilibrium }) {
  const { me } = useAuction();
  const own = check.bidders.find(({ bidder }) => bidder === me?.number);
  return own && <Note tone={VERDICTS[own.verdict].tone}>{OWN_VERDICTS[own.verdict]}</Note>;
}

function Findings({ check }: { check: Equilibrium }) {
  const { auction, format } = useLiveAuction();
  const {
    isFinal,
    bidders,
    unsoldAtPositivePrice,
    restrictingRules,
    allocatedValue,
    optimalValue,
    lossBound,
  } = check;
  const { tone, title } = VERDICTS[check.verdict];
  const meanings = { ...format.equilibrium.meanings, unverifiable: UNVERIFIABLE };
  const hasFigures = bidders.some(({ surplus }) => surplus !== undefined);
  return (
    <Stack>
      {auction.me ? (
        <OwnVerdict check={check} />
      ) : (
        <Note tone={tone} title={title}>
          {meanings[check.verdict]}
          {!isFinal && check.verdict === 'fails' && ' That is usual while bidding goes on.'}
          {unsoldAtPositivePrice.length > 0 &&
            ` Unsold at a price: ${numbered(unsoldAtPositivePrice)}.`}
          {restrictingRules.length > 0 &&
            ` These rules restrict bidding, and fall outside the proof of the loss bound: ${restrictingRules.join(', ')}.`}
        </Note>
      )}
      {/* These figures give sealed values away, so they stay off paper. */}
      <Stack className="no-print">
        {!auction.me && allocatedValue && optimalValue && lossBound && (
          <Stats>
            <Stat label="Value of the awards" hint="on the bidders’ own valuations">
              {money(allocatedValue)}
            </Stat>
            <Stat
              label="Greatest possible value"
              hint={
                check.optimalValueBound
                  ? `that was found; proven to be at most ${money(check.optimalValueBound)}`
                  : 'of any allocation'
              }
            >
              {money(optimalValue)}
            </Stat>
            <Stat label="Loss bound" hint="the most that an equilibrium can fall short">
              {money(lossBound)}
            </Stat>
          </Stats>
        )}
        {bidders.length > 0 && (
          <Panel
            title={`${auction.me ? 'Value' : 'Equilibrium'} check of round ${check.round}`}
            hint={
              hasFigures
                ? 'Surplus is what a bidder’s holding is worth to it, less its price.'
                : undefined
            }
            isFlush
          >
            <DataTable
              label={`${auction.me ? 'Value' : 'Equilibrium'} check`}
              rows={bidders}
              pageSize={isFinal ? Infinity : 50}
              hasCards
              columns={[
                bidderColumn(auction),
                {
                  header: 'Verdict',
                  cell: ({ verdict }) => (
                    <Tag tone={VERDICTS[verdict].tone}>{VERDICTS[verdict].ofBidder}</Tag>
                  ),
                },
                ...(hasFigures
                  ? [...FIGURE_COLUMNS, format.equilibrium.betterColumn(auction)]
                  : []),
              ]}
            />
          </Panel>
        )}
      </Stack>
    </Stack>
  );
}

export function EquilibriumReport({ round }: { round: number }) {
  const { id } = useAuction();
  const query = useHistory(
    ['equilibrium', round],
    (client) => client.history.equilibrium(id, { round }),
    {
      refetchInterval: ({ state }) => !!state.data && 'status' in state.data && POLL_MS,
      placeholderData: (previous) => previous,
    },
  );
  return (
    <Loaded query={query}>
      {(check) =>
        'verdict' in check ? <Findings check={check} /> : <Loading>Checking the round…</Loading>
      }
    </Loaded>
  );
}
