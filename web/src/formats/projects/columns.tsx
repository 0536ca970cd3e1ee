import type {
  Money,
  Offer,
  PlacedProjectBid,
  ProjectFormat,
  ProjectOption,
  ProjectSnapshot,
} from '@headroom/client-sdk';
import { useAuction } from '../../auction/live-auction';
import { exactMw, money, percent, pricePerMw } from '../../wording/figures';
import { bidderName, capitalised, siteName } from '../../wording/names';
import type { Columns } from '../../ui/data-table';
import { describeOption, periodOf } from './offers';
import { projectKey } from './standing';

/** For a table's cell. */
export function OptionLabel({ number, option }: { number: number; option: ProjectOption }) {
  const { headline, lines } = describeOption(useAuction<ProjectFormat>().offers, option);
  return (
    <>
      <b>{headline}</b>
      {lines.map((line, place) => (
        <small key={place}>
          {place === 0 ? `Option ${number}:` : '+'} {line}
        </small>
      ))}
    </>
  );
}

export function AmountPerMw({ amount, sizeMw }: { amount: Money; sizeMw: number }) {
  return (
    <>
      {money(amount)}
      <small>{money(pricePerMw(amount, sizeMw))} per MW</small>
    </>
  );
}

/** Whose bid it is, on what, and for how much. */
export function bidColumns(auction: ProjectSnapshot): Columns<PlacedProjectBid> {
  const projects = new Map(auction.projects.map((project) => [projectKey(project), project]));
  // Rivals' projects can reach the snapshot a moment after their bids reach the history.
  const optionOf = (bid: PlacedProjectBid) =>
    projects.get(projectKey(bid))?.options[bid.option - 1];
  return [
    {
      header: 'Project',
      isWide: true,
      cell: (bid) => (
        <>
          <b>{projects.get(projectKey(bid))?.name ?? `Project ${bid.project}`}</b>
          <small>{bidderName(auction, bid.bidder)}</small>
        </>
      ),
    },
    {
      header: 'Option',
      isWide: true,
      cell(bid) {
        const option = optionOf(bid);
        return option ? <OptionLabel number={bid.option} option={option} /> : bid.option;
      },
    },
    {
      header: 'Bid',
      isFigure: true,
      cell(bid) {
        const option = optionOf(bid);
        return option ? <AmountPerMw amount={bid.amount} sizeMw={option.mw} /> : money(bid.amount);
      },
    },
  ];
}

/** The columns that every table of offers starts with. */
export function offerColumns<Row>(offerOf: (row: Row) => Offer): Columns<Row> {
  return [
    { header: 'Site', isWide: true, cell: (row) => <b>{siteName(offerOf(row))}</b> },
    {
      header: 'Service',
      cell(row) {
        const offer = offerOf(row);
        return (
          <>
            {offer.kind === 'firm' ? 'Firm' : `Flexible, ${percent(offer.risk ?? 0)} risk`}
            {offer.from && <small>{capitalised(periodOf(offer))}</small>}
          </>
        );
      },
    },
    { header: 'At most (MW)', isFigure: true, cell: (row) => exactMw(offerOf(row).mw) },
  ];
}
