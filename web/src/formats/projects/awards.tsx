import {
  parseMoney,
  type ProjectFormat,
  type ProjectOption,
  type ProjectOutcome,
} from '@headroom/client-sdk';
import { useAuction } from '../../auction/live-auction';
import { count, exactMw, figure, moneyIn, mw, sum } from '../../wording/figures';
import { PaymentsPanel } from '../../result/payments-panel';
import { DataTable } from '../../ui/data-table';
import { Stat, Stats } from '../../ui/facts';
import { Panel } from '../../ui/panel';
import { Empty } from '../../ui/states';
import { Note } from '../../ui/tones';
import { AmountPerMw, OptionLabel } from './columns';
import { optionInWords, peakMw } from './offers';

// None of these tables is cut into pages, since they are printed.

export function Awards({ outcome: { bidders, revenue } }: { outcome: ProjectOutcome }) {
  const { offers, round, me, currency, rehearsalOf } = useAuction<ProjectFormat>();
  const own = bidders.find(({ bidder }) => bidder === me?.number);
  const awards = bidders.flatMap(({ bidder, name, awards: won }) =>
    won.map((award) => ({ ...award, bidder, bidderName: name })),
  );
  const mwOf = ({ parts }: ProjectOption) => peakMw(offers, parts);
  return (
    <>
      {own && (
        <Note
          tone={own.awards.length > 0 ? 'good' : 'neutral'}
          title={
            own.awards.length > 0
              ? `You won ${count(own.awards.length, 'project')}, ${mw(own.awardedMw)} in all`
              : 'None of your projects won'
          }
        >
          {own.awards.map((award) => (
            <div key={award.project}>
              <b>{award.name}:</b> {optionInWords(offers, award)}.
            </div>
          ))}
          {rehearsalOf ? 'You would owe' : 'You owe'} {moneyIn(currency, own.totalDue)}.
        </Note>
      )}
      <Stats>
        <Stat label="Revenue">{moneyIn(currency, revenue)}</Stat>
        <Stat label="Capacity sold">{mw(sum(awards.map(mwOf)))}</Stat>
        <Stat label="Projects awarded">{figure(awards.length)}</Stat>
        <Stat label="Rounds">{figure(round)}</Stat>
      </Stats>
      <Panel title="Awards" isFlush>
        <DataTable
          label="Awards"
          rows={awards}
          rowTone={({ bidder }) => (bidder === me?.number ? 'good' : undefined)}
          pageSize={Infinity}
          hasCards
          empty={<Empty title="Nothing was sold" />}
          columns={[
            {
              header: 'Project',
              isWide: true,
              cell: (award) => (
                <>
                  <b>{award.name}</b>
                  <small>{award.bidderName}</small>
                </>
              ),
              sortBy: ({ name }) => name,
            },
            {
              header: 'Option',
              isWide: true,
              cell: (award) => <OptionLabel number={award.option} option={award} />,
            },
            { header: 'MW', isFigure: true, cell: (award) => exactMw(mwOf(award)), sortBy: mwOf },
            {
              header: 'Price',
              isFigure: true,
              cell: (award) => <AmountPerMw amount={award.price} sizeMw={mwOf(award)} />,
              sortBy: ({ price }) => parseMoney(price),
            },
          ]}
        />
      </Panel>
      <PaymentsPanel bidders={bidders} awardsHeader="Projects" />
    </>
  );
}
