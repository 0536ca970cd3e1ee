import { checkProjectDraft, type ProjectAnswer, type ProjectFormat } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { type BarProps, BidBar } from '../../../bidding/bid-bar';
import { FarAboveMinimum, ReviewDialog, type ReviewProps } from '../../../bidding/review-dialog';
import { money, moneyIn, shortList } from '../../../wording/figures';
import { DataTable } from '../../../ui/data-table';
import { Fact, Facts } from '../../../ui/facts';
import { Note } from '../../../ui/tones';
import { AmountPerMw, OptionLabel } from '../columns';
import { projectsOf } from '../standing';
import { type Draft, readDraft } from './draft';

/** Every line of an answer. None is left for a later page, since all of them bind. */
export function AnswerTable({ answer, bidder }: { answer: ProjectAnswer; bidder: number }) {
  const projects = projectsOf(useAuction<ProjectFormat>(), bidder);
  const lines = answer.bids.map(({ project, option, amount }) => ({
    name: projects[project - 1].name,
    option: projects[project - 1].options[option - 1],
    amount,
  }));
  return (
    <DataTable
      label="Bids"
      rows={lines}
      pageSize={Infinity}
      columns={[
        {
          header: 'Project and option',
          cell: ({ name, option }) => (
            <>
              <div>{name}</div>
              <OptionLabel number={option.option} option={option} />
            </>
          ),
        },
        {
          header: 'Bid',
          isFigure: true,
          cell: ({ option, amount }) => <AmountPerMw amount={amount} sizeMw={option.mw} />,
        },
      ]}
    />
  );
}

function Review(props: ReviewProps<ProjectAnswer>) {
  const { position, answer } = props;
  const auction = useAuction<ProjectFormat>();
  const projects = projectsOf(auction, position.number);
  const check = checkProjectDraft({ ...auction, me: position }, answer);
  const { spendingWaiver, droppingOut } = check;
  const named = (numbers: number[]) =>
    shortList(numbers.map((number) => projects[number - 1].name));
  const alreadyWinning = [...new Set(answer.bids.map(({ project }) => project))].filter(
    (number) => projects[number - 1].winningOption !== null,
  );
  return (
    <ReviewDialog {...props} refusal={check.refusal}>
      <Facts areFigures>
        <Fact label="The most that you could pay, with earlier bids">
          {moneyIn(auction.currency, check.commitment)}
        </Fact>
        {check.budgetLeft !== null && <Fact label="Budget left">{money(check.budgetLeft)}</Fact>}
      </Facts>
      <Note tone="info">
        {answer.bids.length === 0
          ? 'A pass keeps your earlier bids and adds none. If nobody else bids, the auction can end with this round.'
          : 'Each bid binds to the end, and may win in a later round. A project wins at most one option.'}
      </Note>
      {spendingWaiver.length > 0 && (
        <Note tone="warn" title={`This spends a waiver of ${named(spendingWaiver)}`}>
          A project that is not winning spends one in each round without a bid.
        </Note>
      )}
      {droppingOut.length > 0 && (
        <Note tone="bad" title={`${named(droppingOut)} can never bid again`}>
          No waiver is left to cover a round without a bid. Earlier bids still stand.
        </Note>
      )}
      {alreadyWinning.length > 0 && (
        <Note tone="warn" title={`You are already winning with ${named(alreadyWinning)}`}>
          A new bid can raise what you pay, or change the option that you get.
        </Note>
      )}
      <FarAboveMinimum
        bids={check.farAboveMinimum}
        nameOf={({ project, option }) => `${named([project])}, option ${option}`}
      />
    </ReviewDialog>
  );
}

export function ProjectBidBar({
  position,
  draft,
  sending,
  ...bar
}: BarProps<Draft, ProjectAnswer>) {
  const auction = useAuction<ProjectFormat>();
  const projects = projectsOf(auction, position.number);
  const {
    answer,
    unreadable: [unreadable],
  } = readDraft(draft);
  return (
    <BidBar
      {...bar}
      check={checkProjectDraft({ ...auction, me: position }, answer)}
      unreadable={
        unreadable
          ? `option ${unreadable.option} of ${projects[unreadable.project - 1]?.name}`
          : null
      }
      isPass={answer.bids.length === 0}
      review={(close) => (
        <Review
          position={position}
          round={draft.round}
          answer={answer}
          sending={sending}
          onClose={close}
        />
      )}
    />
  );
}
