import {
  formatMoney,
  isOver,
  lastClosedRound,
  type ProjectAnswer,
  type ProjectFormat,
  type ProjectStanding,
  straightforwardProjectAnswer,
} from '@headroom/client-sdk';
import { Group, Text } from '@mantine/core';
import { useIdentity } from '../../../access/identity';
import { Announcements, useNotices } from '../../../auction/announcements';
import type { EntrySheetProps } from '../../../auction/format-views';
import { auctionPath, useAuction } from '../../../auction/live-auction';
import { PhaseNote } from '../../../auction/phase-note';
import { DraftTools } from '../../../bidding/draft-tools';
import {
  AnswerStatus,
  type Drafting,
  RoundNotes,
  useDrafting,
  useEntryDraft,
} from '../../../bidding/drafting';
import { useOwnPosition } from '../../../bidding/outbox';
import { count, money, moneyIn, mw } from '../../../wording/figures';
import { dateTime } from '../../../wording/times';
import { LinkButton } from '../../../ui/links';
import { Panel } from '../../../ui/panel';
import { Empty } from '../../../ui/states';
import { Note, Tag } from '../../../ui/tones';
import { describeOption } from '../offers';
import { OffersPanel } from '../on-sale';
import { ProjectPages } from '../project-pages';
import classes from '../projects.module.css';
import { projectsOf, useOwnProjects, useValues, winningBid, winnings } from '../standing';
import { differsFrom, type Draft, draftOf } from './draft';
import { useAmountToWin, useDisplaced } from './last-round';
import { ProjectBidBar } from './project-bid-bar';
import { ProjectCard, StandingTag } from './project-card';

const MOST_SUMMARISED = 4;

/** What needs a bid comes before what is winning, and what was just lost before all. */
function byUrgency(projects: ProjectStanding[], displaced = new Set<number>()): ProjectStanding[] {
  const rank = ({ project, winningOption, mayBid }: ProjectStanding) =>
    displaced.has(project) ? 0 : winningOption !== null ? 2 : mayBid ? 1 : 3;
  return projects.toSorted((a, b) => rank(a) - rank(b));
}

/** What the bidder holds and has lost, in a line for each project. */
function Summary({ projects, displaced }: { projects: ProjectStanding[]; displaced: Set<number> }) {
  const auction = useAuction<ProjectFormat>();
  const { offers, currency, bidCount } = auction;
  const round = lastClosedRound(auction);
  const held = winnings(projects);
  function standingOf(project: ProjectStanding) {
    const bid = winningBid(project);
    if (bid) return `${describeOption(offers, bid).headline}, for ${money(bid.amount)}`;
    if (!project.mayBid) return 'It can bid no more.';
    return displaced.has(project.project)
      ? `It lost its place in round ${round}. Bid again to win it back.`
      : 'Bid below to stay in the running.';
  }
  return (
    <Panel
      title={
        held.count > 0
          ? `You are winning ${mw(held.mw)}, for ${moneyIn(currency, formatMoney(held.total))}`
          : 'You are not winning anything'
      }
      hint={`After round ${round}, with ${count(bidCount, 'new bid')} in all.`}
      isFlush
    >
      <ul className={classes.summary}>
        {projects.slice(0, MOST_SUMMARISED).map((project) => (
          <li key={project.project}>
            <b>{project.name}</b>{' '}
            <StandingTag project={project} isDisplaced={displaced.has(project.project)} />
            <span>{standingOf(project)}</span>
          </li>
        ))}
        {projects.length > MOST_SUMMARISED && (
          <li>
            In all, {held.count} of your {projects.length} projects are winning, and{' '}
            {displaced.size} just lost their place.
          </li>
        )}
      </ul>
    </Panel>
  );
}

function Tools({ drafting }: { drafting: Drafting<Draft> }) {
  const { projects } = useIdentity().client;
  const auction = useAuction<ProjectFormat>();
  const { saved } = useValues();
  return (
    <Group gap="xs" className="no-print">
      <DraftTools
        drafting={drafting}
        draftOf={draftOf}
        suggestion={saved && straightforwardProjectAnswer(auction, saved)}
        valuationView="projects"
        columns="Project, Option and Amount"
        readFile={(file) => projects.readBids(auction.id, file)}
      />
    </Group>
  );
}

function BeforeRoundOne({ projects }: { projects: ProjectStanding[] }) {
  const auction = useAuction<ProjectFormat>();
  const link = (text: string, variant: string) => (
    <LinkButton variant={variant} to={auctionPath(auction, 'projects')}>
      {text}
    </LinkButton>
  );
  if (projects.length > 0) {
    return (
      <Note
        tone="good"
        title={`You have declared ${count(projects.length, 'project')}`}
        action={link('Change projects', 'default')}
      >
        They can change until round 1 opens.
      </Note>
    );
  }
  return (
    <Note
      tone="warn"
      title="First, declare your projects"
      action={link('Declare projects', 'filled')}
    >
      You bid on whole projects, and only on those declared before round 1 opens
      {auction.opensAt && ` on ${dateTime(auction.opensAt)}`}.
    </Note>
  );
}

export function BidView() {
  const auction = useAuction<ProjectFormat>();
  const position = useOwnPosition();
  const drafting = useDrafting({ draftOf, differsFrom });
  const { draft, setDraft, hasChanges, isSending } = drafting;
  const displaced = useDisplaced();
  const amountToWin = useAmountToWin();
  const projects = byUrgency(useOwnProjects(), displaced);
  const hasNotices = useNotices().length > 0;
  const isRunning = !isOver(auction);
  const isDeclaring = isRunning && auction.round === 0;
  const hasProjects = projects.length > 0;

  return (
    <>
      {isDeclaring && <BeforeRoundOne projects={projects} />}
      {isRunning && hasProjects && lastClosedRound(auction) > 0 && (
        <Summary projects={projects} displaced={displaced} />
      )}
      {isDeclaring && !hasProjects ? <PhaseNote /> : <RoundNotes drafting={drafting} />}
      {!hasProjects &&
        (isDeclaring ? (
          <OffersPanel />
        ) : (
          <Empty title="You declared no project">
            {isRunning && 'You can only pass, and follow the rounds.'}
          </Empty>
        ))}
      {isRunning && hasProjects && <Tools drafting={drafting} />}
      <ProjectPages projects={projects}>
        {(project) => (
          <ProjectCard
            project={project}
            draft={draft}
            isLocked={isSending}
            isDisplaced={displaced.has(project.project)}
            amountToWin={amountToWin}
            onChange={setDraft}
          />
        )}
      </ProjectPages>
      {isRunning && amountToWin && (
        <Text c="dimmed" size="xs">
          “Would have won” takes every other bid as it stood. Rivals can bid again, so it promises
          nothing for this round.
        </Text>
      )}
      {hasNotices && <Announcements />}
      {isRunning && !isDeclaring && (
        <ProjectBidBar
          position={position}
          draft={draft}
          status={<AnswerStatus hasChanges={hasChanges} />}
          isLocked={isSending}
          isSettled={drafting.isSettled}
          sending={drafting.sending}
        />
      )}
    </>
  );
}

export function EntrySheet({ seat, sending }: EntrySheetProps<ProjectAnswer>) {
  const projects = byUrgency(projectsOf(useAuction<ProjectFormat>(), seat.number));
  const [draft, setDraft] = useEntryDraft(seat, draftOf);
  return (
    <>
      {projects.length === 0 && (
        <Empty title={`${seat.name} declared no project, so it can only pass`} />
      )}
      <ProjectPages projects={projects}>
        {(project) => <ProjectCard project={project} draft={draft} onChange={setDraft} />}
      </ProjectPages>
      <ProjectBidBar
        position={seat}
        draft={draft}
        status={<Tag tone="warn">For {seat.name}</Tag>}
        sending={sending}
      />
    </>
  );
}
