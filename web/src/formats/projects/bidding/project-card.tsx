import {
  isOver,
  lastClosedRound,
  type OptionStanding,
  type ProjectFormat,
  type ProjectStanding,
} from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useAuction } from '../../../auction/live-auction';
import { AmountField } from '../../../bidding/amount-field';
import { moneyOrNone } from '../../../wording/figures';
import { DataTable } from '../../../ui/data-table';
import { Panel } from '../../../ui/panel';
import { Tag } from '../../../ui/tones';
import { AmountPerMw, OptionLabel } from '../columns';
import { amountKey, type Draft, withBids } from './draft';
import type { AmountToWin } from './last-round';

interface ProjectCardProps {
  project: ProjectStanding;
  draft: Draft;
  isLocked?: boolean;
  isDisplaced?: boolean;
  amountToWin?: AmountToWin;
  onChange: (draft: Draft) => void;
}

const hasBids = ({ options }: ProjectStanding) =>
  options.some(({ highestBid }) => highestBid !== null);

export function StandingTag({
  project,
  isDisplaced,
}: Pick<ProjectCardProps, 'project' | 'isDisplaced'>) {
  const { status } = useAuction<ProjectFormat>();
  const isWinning = project.winningOption !== null;
  if (status === 'cancelled') return <Tag tone="neutral">Cancelled</Tag>;
  if (status === 'ended')
    return isWinning ? <Tag tone="good">Won</Tag> : <Tag tone="neutral">Not won</Tag>;
  if (isWinning) return <Tag tone="good">Winning</Tag>;
  if (isDisplaced) return <Tag tone="warn">Outbid</Tag>;
  return hasBids(project) ? (
    <Tag tone="warn">Not winning</Tag>
  ) : (
    <Tag tone="neutral">No bid yet</Tag>
  );
}

function advice(project: ProjectStanding): string {
  const { winningOption, mayBid, waiversLeft } = project;
  if (!mayBid) return 'It can bid no more, but its bids still stand.';
  if (winningOption !== null) return 'It need not bid while it is winning.';
  const standing = hasBids(project)
    ? 'Its earlier bids still stand, and may yet win.'
    : 'Bid on every option that you would take.';
  if (waiversLeft === null) return standing;
  return `${standing} ${waiversLeft > 0 ? `A round without a bid spends a waiver: ${waiversLeft} left.` : 'With no waiver left, it must bid now or never again.'}`;
}

/** One project's options: which is winning, and what may be bid on each. */
export function ProjectCard({
  project,
  draft,
  isLocked,
  isDisplaced,
  amountToWin,
  onChange,
}: ProjectCardProps) {
  const auction = useAuction<ProjectFormat>();
  const { name, options, winningOption } = project;
  const isRunning = !isOver(auction);
  const takesBids = isRunning && project.mayBid;
  const refOf = ({ option }: OptionStanding) => ({ project: project.project, option });
  const bidMinimums = () =>
    onChange(
      withBids(
        draft,
        options.map((option) => ({ ...refOf(option), amount: option.minimumBid })),
      ),
    );

  const entry = (option: OptionStanding) => (
    <AmountField
      subject={`option ${option.option} of ${name}`}
      minimumBid={option.minimumBid}
      placeholder="No new bid"
      disabled={!!isLocked}
      value={draft.amounts[amountKey(refOf(option))] ?? ''}
      onChange={(typed) =>
        onChange({ ...draft, amounts: { ...draft.amounts, [amountKey(refOf(option))]: typed } })
      }
    />
  );
  const lastBid = ({ option, highestBid }: OptionStanding) =>
    option === winningOption && auction.status !== 'cancelled' ? (
      <>
        <b>{moneyOrNone(highestBid)}</b>
        <small>{isRunning ? 'Winning' : 'Won'}</small>
      </>
    ) : (
      moneyOrNone(highestBid)
    );
  const actions = (
    <>
      <StandingTag project={project} isDisplaced={isDisplaced} />
      {takesBids && winningOption === null && options.length > 1 && (
        <Button
          variant="default"
          size="xs"
          aria-label={`Minimum on all options of ${name}`}
          disabled={isLocked}
          onClick={bidMinimums}
        >
          Minimum on all
        </Button>
      )}
    </>
  );
  return (
    <Panel title={name} hint={isRunning && advice(project)} actions={actions} isFlush>
      <DataTable<OptionStanding>
        label={`Options of ${name}`}
        rows={options}
        rowKey={({ option }) => option}
        rowTone={({ option }) =>
          option === winningOption && auction.status !== 'cancelled' ? 'good' : undefined
        }
        pageSize={25}
        hasCards
        columns={[
          {
            header: 'Option',
            isWide: true,
            cell: (option) => <OptionLabel number={option.option} option={option} />,
          },
          hasBids(project) && { header: 'Last bid', isFigure: true, cell: lastBid },
          amountToWin !== undefined &&
            winningOption === null && {
              header: `Would have won round ${lastClosedRound(auction)}`,
              isFigure: true,
              cell: (option) => amountToWin(refOf(option)),
            },
          takesBids && {
            header: 'Minimum bid',
            isFigure: true,
            width: '12rem',
            cell: (option) => <AmountPerMw amount={option.minimumBid} sizeMw={option.mw} />,
          },
          takesBids && {
            header: `Bid for round ${draft.round}`,
            isWide: true,
            width: '15.5rem',
            cell: entry,
          },
        ]}
      />
    </Panel>
  );
}
