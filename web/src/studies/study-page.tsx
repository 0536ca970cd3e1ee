import type { Study } from '@headroom/client-sdk';
import { Button, Progress, Stack, Text } from '@mantine/core';
import { useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { useAction } from '../api/use-action';
import { useLoad } from '../api/use-load';
import { capitalised } from '../format/names';
import { dateTime } from '../format/times';
import { StudyFreshnessNotes } from '../grids/study-freshness';
import { useNetwork } from '../networks/queries';
import { Page } from '../ui/layout';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { Failure, Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { fromStudy } from './form/study-form';
import { useStartStudy } from './form/use-start-study';
import { StudyReport } from './result/study-report';
import { isUnderWay } from './study-status';

const POLL_MS = 500;

function StudyProgress({ study }: { study: Study }) {
  const { client } = useIdentity();
  const cancel = useAction(() => client.studies.cancel(study.id));
  const percentDone = Math.floor((study.progress?.fraction ?? 0) * 100);
  return (
    <Panel
      title={study.status === 'queued' ? 'Waiting for a worker' : 'Running'}
      hint="You can leave this page: the study carries on."
      actions={
        <Button
          variant="default"
          size="xs"
          loading={cancel.isPending}
          onClick={() => cancel.mutate()}
        >
          Stop the study
        </Button>
      }
    >
      <Stack gap="xs">
        <Progress
          value={percentDone}
          aria-label="Progress of the study"
          transitionDuration={POLL_MS}
        />
        <Text role="status">
          {capitalised(study.progress?.stage ?? 'starting')}: {percentDone}%
        </Text>
        <Failure error={cancel.error} />
      </Stack>
    </Panel>
  );
}

function StudyView({ study }: { study: Study }) {
  const { id, result } = study;
  const network = useNetwork(study.networkId);
  const startStudy = useStartStudy();
  return (
    <Page
      title={network.data ? `Study of ${network.data.fileName}` : 'Study'}
      hint={`Started ${dateTime(study.createdAt)}`}
      parent={{ to: '/studies', label: 'Studies' }}
      actions={
        <>
          <Button variant="default" onClick={() => startStudy(fromStudy(study))}>
            Change and run again
          </Button>
          {result && result.products.length > 0 && (
            <LinkButton to={`/auctions/new?study=${id}`}>Auction these products</LinkButton>
          )}
        </>
      }
    >
      {isUnderWay(study) && <StudyProgress study={study} />}
      {study.status === 'cancelled' && <Note tone="neutral">This study was stopped.</Note>}
      <Failure title="The study failed" error={study.error} />
      {result && <StudyFreshnessNotes studyId={id} />}
      {result && <StudyReport studyId={id} result={result} />}
    </Page>
  );
}

export function StudyPage() {
  const { studyId = '' } = useParams();
  const query = useLoad(['study', studyId], (client) => client.studies.get(studyId), {
    refetchInterval: ({ state }) => !!state.data && isUnderWay(state.data) && POLL_MS,
  });
  return <Loaded query={query}>{(study) => <StudyView study={study} />}</Loaded>;
}
