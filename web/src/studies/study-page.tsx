import { Button } from '@mantine/core';
import { useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { FilingMenu } from '../filing/filing-menu';
import { StudyFreshnessNotes } from '../grids/study-freshness';
import { Page } from '../ui/layout';
import { LinkButton } from '../ui/links';
import { Loaded } from '../ui/states';
import { fromRun } from './form/study-request';
import { useStartStudy } from './form/use-start-study';
import { JobHint, JobState } from './job-state';
import { jobTitle } from './job-words';
import { useStudy } from './queries';
import { StudyReport } from './result/study-report';
import type { StoredStudy } from './stored-study';

function StudyView({ study }: { study: StoredStudy }) {
  const { id, result } = study;
  const { studies } = useIdentity().client;
  const startStudy = useStartStudy();
  const title = jobTitle('Study', study);
  return (
    <Page
      title={title}
      hint={<JobHint job={study} />}
      parent={{ to: '/studies', label: 'Studies' }}
      actions={
        <>
          <FilingMenu noun="study" title={title} item={study} calls={studies} listAt="/studies" />
          {result && (
            <LinkButton variant="default" to={`/studies/compare?b=${id}`}>
              Compare
            </LinkButton>
          )}
          <Button variant="default" onClick={() => startStudy(fromRun(study))}>
            Change and run again
          </Button>
          {result && result.products.length > 0 && (
            <LinkButton to={`/auctions/new?study=${id}`}>Auction this capacity</LinkButton>
          )}
        </>
      }
    >
      <JobState noun="study" job={study} onCancel={() => studies.cancel(id)} />
      {result && <StudyFreshnessNotes studyId={id} />}
      {result && <StudyReport study={study} result={result} />}
    </Page>
  );
}

export function StudyPage() {
  const { studyId = '' } = useParams();
  return (
    <Loaded query={useStudy(studyId)}>
      {(study) => <StudyView key={study.id} study={study} />}
    </Loaded>
  );
}
