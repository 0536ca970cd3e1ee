import type { EnvelopeLimit, Offer, ProjectFormat } from '@headroom/client-sdk';
import { useLoad } from '../../api/use-load';
import { useAuction } from '../../auction/live-auction';
import { exactMw, percent } from '../../wording/figures';
import { siteName } from '../../wording/names';
import { DataTable } from '../../ui/data-table';
import { Panel } from '../../ui/panel';
import { Empty, Loaded } from '../../ui/states';
import { offerColumns } from './columns';
import { serviceOf } from './offers';

export const OFFERS_HINT =
  'The most at each site. The sites share the network, so not all of it can be had at once.';

export function OffersTable({ offers }: { offers: Offer[] }) {
  return (
    <DataTable
      label="Offers"
      rows={offers.toSorted((a, b) => a.bus - b.bus)}
      pageSize={20}
      columns={offerColumns((offer: Offer) => offer)}
      empty={<Empty title="Nothing to sell">No site has capacity under these settings.</Empty>}
    />
  );
}

export function OffersPanel() {
  const { offers } = useAuction<ProjectFormat>();
  const hasFlexible = offers.some(({ kind }) => kind === 'flexible');
  const risk = ' Flexible capacity may be cut, at most as often as its risk says.';
  return (
    <Panel title="On offer" hint={OFFERS_HINT + (hasFlexible ? risk : '')} isFlush>
      <OffersTable offers={offers} />
    </Panel>
  );
}

function LimitsPanel() {
  const { id, offers, corrections } = useAuction<ProjectFormat>();
  const query = useLoad(
    ['envelope', id, corrections?.length],
    (client) => client.projects.envelope(id),
    {
      staleTime: Infinity,
    },
  );
  const heaviestUse = ({ factors }: EnvelopeLimit) =>
    [...factors.entries()]
      .filter(([, factor]) => factor > 0)
      .sort(([, a], [, b]) => b - a)
      .slice(0, 3)
      .map(([place, factor]) => (
        <div key={place}>
          {percent(factor)} of {siteName(offers[place])}, {serviceOf(offers[place])}
        </div>
      ));
  return (
    <Panel
      title="Network limits"
      hint="The winners must fit all of them. Bidders never see these."
      isFlush
    >
      <Loaded query={query}>
        {({ limits }) => (
          <DataTable
            label="Network limits"
            rows={limits}
            pageSize={10}
            empty={<Empty title="No limit beyond the offers themselves" />}
            columns={[
              { header: 'Limit', cell: ({ name }) => <b>{name}</b> },
              {
                header: 'Room (MW)',
                isFigure: true,
                cell: ({ roomMw }) => exactMw(roomMw),
                sortBy: ({ roomMw }) => roomMw,
              },
              { header: 'Loaded most by', cell: heaviestUse },
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}

export function OnSalePanel() {
  const { me } = useAuction<ProjectFormat>();
  return (
    <>
      <OffersPanel />
      {!me && <LimitsPanel />}
    </>
  );
}
