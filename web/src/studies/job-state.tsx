import type { Job } from '@headroom/client-sdk';
import { Button, Progress, Stack, Text } from '@mantine/core';
import { useAction } from '../api/use-action';
import { type Load, useLoad } from '../api/use-load';
import { ArchivedNote } from '../filing/archive';
import { capitalised } from '../wording/names';
import { dateTime } from '../wording/times';
import { useFileTitle } from '../networks/queries';
import { TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { Failure } from '../ui/states';
import { Note } from '../ui/tones';
import { isUnderWay } from './job-status';
import { dispatchWords, outlineWords } from './job-words';

const POLL_MS = 500;

interface JobStateProps {
  noun: 'study' | 'map';
  job: Job;
  onCancel: () => Promise<unknown>;
}

/** Loads a study or a map again and again until it is over. */
export function useJob<Kind extends Job>(key: unknown[], load: Load<Kind>) {
  return useLoad(key, load, {
    refetchInterval: ({ state }) => !!state.data && isUnderWay(state.data) && POLL_MS,
  });
}

/** The line under a page's title: the network, the main settings and the time. */
export function JobHint({ job }: { job: Job }) {
  const network = useFileTitle('networks', job.networkId);
  return (
    <>
      <TextLink to={`/networks/${job.networkId}`}>{network ?? 'Network'}</TextLink> ·{' '}
      {dispatchWords(job.outline.dispatch)}, {outlineWords(job)}
      {job.name && ` · ${dateTime(job.createdAt)}`}
    </>
  );
}

function JobProgress({ noun, job, onCancel }: JobStateProps) {
  const cancel = useAction(onCancel);
  const percentDone = Math.floor((job.progress?.fraction ?? 0) * 100);
  return (
    <Panel
      title={job.status === 'queued' ? 'Waiting for a worker' : 'Running'}
      hint={`You can leave this page: the ${noun} carries on.`}
      actions={
        <Button
          variant="default"
          size="xs"
          loading={cancel.isPending}
          onClick={() => cancel.mutate()}
        >
          Stop the {noun}
        </Button>
      }
    >
      <Stack gap="xs">
        <Progress
          value={percentDone}
          aria-label={`Progress of the ${noun}`}
          transitionDuration={POLL_MS}
        />
        <Text role="status">
          {capitalised(job.progress?.stage ?? 'starting')}: {percentDone}%
        </Text>
        <Failure error={cancel.error} />
      </Stack>
    </Panel>
  );
}

/** All that there is to say of a study or a map, short of its result. */
export function JobState(props: JobStateProps) {
  const { noun, job } = props;
  return (
    <>
      <ArchivedNote noun={noun} item={job} />
      {isUnderWay(job) && <JobProgress {...props} />}
      {job.status === 'cancelled' && <Note tone="neutral">This {noun} was stopped.</Note>}
      <Failure title={`The ${noun} failed`} error={job.error} />
    </>
  );
}
