import type { StudyFreshness } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { useAction } from '../api/use-action';
import { useLoad } from '../api/use-load';
import { useNetwork } from '../networks/queries';
import { useStudy } from '../studies/queries';
import { LinkButton } from '../ui/links';
import { Failure } from '../ui/states';
import { Note } from '../ui/tones';
import { NoGridNote } from './grid-of-network';
import { GRIDS_KEY } from './queries';
import type { StoredStudy } from '../studies/stored-study';

/** A colleague may sell or enter capacity while the page is open. */
const POLL_MS = 5000;

function Notes({ study, freshness }: { study: StoredStudy; freshness: StudyFreshness }) {
  const { client } = useIdentity();
  const navigate = useNavigate();
  const { networkId, request } = study;
  const { gridId, isStale, reasons, blockingAuction, warnings } = freshness;
  const runAgain = useAction(
    () => client.studies.create(request),
    ({ id }) => navigate(`/studies/${id}`),
  );
  const runButton = (
    <Button
      size="xs"
      variant="default"
      loading={runAgain.isPending}
      onClick={() => runAgain.mutate()}
    >
      Run it again
    </Button>
  );
  const auctionLink = blockingAuction && (
    <LinkButton size="xs" variant="default" to={`/auctions/${blockingAuction.id}`}>
      Go to that auction
    </LinkButton>
  );
  return (
    <>
      <NoGridNote network={useNetwork(networkId).data} />
      {isStale && (
        <Note
          tone="warn"
          title="This study cannot be auctioned now"
          action={auctionLink ?? runButton}
        >
          {reasons.join(' ')}
        </Note>
      )}
      {!isStale && warnings.length > 0 && (
        <Note tone={gridId ? 'info' : 'warn'} action={gridId && runButton}>
          {warnings.join(' ')}
        </Note>
      )}
      <Failure title="The study could not be run again" error={runAgain.error} />
    </>
  );
}

/** Says what has changed in the grid since a study, and offers to run it again. */
export function StudyFreshnessNotes({ studyId }: { studyId: string }) {
  const study = useStudy(studyId).data;
  const freshness = useLoad(
    [GRIDS_KEY, 'freshness', studyId],
    ({ studies }) => studies.freshness(studyId),
    {
      refetchInterval: POLL_MS,
      gcTime: 0,
    },
  ).data;
  return study && freshness && <Notes study={study} freshness={freshness} />;
}
