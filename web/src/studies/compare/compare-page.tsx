import { Stack, Text } from '@mantine/core';
import { useAddressText } from '../../history/address-state';
import { Choice } from '../../ui/fields';
import { Page, SideBySide } from '../../ui/layout';
import { LinkButton, TextLink } from '../../ui/links';
import { Empty, Loaded } from '../../ui/states';
import { JobHint } from '../job-state';
import { jobTitle } from '../job-words';
import { useFinishedStudies, useStudy } from '../queries';
import { Comparison, type FinishedStudy } from './comparison';
import type { StoredStudy, ListedStudy } from '../stored-study';

const isFinished = (study: StoredStudy): study is FinishedStudy => study.result !== null;

interface SideProps {
  label: string;
  study: StoredStudy;
  others: ListedStudy[];
  onChange: (id: string) => void;
}

function Side({ label, study, others, onChange }: SideProps) {
  const options = Object.fromEntries(
    [...others, study].map((each) => [each.id, jobTitle('Study', each)]),
  );
  return (
    <Stack gap={4}>
      <Choice label={label} options={options} value={study.id} onChange={onChange} />
      <Text c="dimmed" size="xs">
        <TextLink to={`/studies/${study.id}`}>Open</TextLink> · <JobHint job={study} />
      </Text>
    </Stack>
  );
}

function TwoStudies({ ids, studies }: { ids: string[]; studies: ListedStudy[] }) {
  const [[, setA], [, setB]] = [useAddressText('a'), useAddressText('b')];
  const [first, second] = [useStudy(ids[0]), useStudy(ids[1])];
  const compare = (a: StoredStudy, b: StoredStudy) => (
    <>
      <SideBySide>
        <Side label="Study A" study={a} others={studies} onChange={setA} />
        <Side label="Study B" study={b} others={studies} onChange={setB} />
      </SideBySide>
      {isFinished(a) && isFinished(b) ? (
        <Comparison key={ids.join()} a={a} b={b} />
      ) : (
        <Empty title="Only finished studies can be compared" />
      )}
    </>
  );
  return (
    <Loaded query={first}>{(a) => <Loaded query={second}>{(b) => compare(a, b)}</Loaded>}</Loaded>
  );
}

export function ComparePage() {
  const [[chosenA], [chosenB]] = [useAddressText('a'), useAddressText('b')];
  return (
    <Page title="Two studies side by side" parent={{ to: '/studies', label: 'Studies' }}>
      <Loaded query={useFinishedStudies()}>
        {(studies) => {
          const b = chosenB || studies.at(0)?.id;
          // The study just before is most often the one that this one was changed from.
          const before = studies.at(studies.findIndex(({ id }) => id === b) + 1);
          const a = chosenA || (before ?? studies.find(({ id }) => id !== b))?.id;
          return a && b ? (
            <TwoStudies ids={[a, b]} studies={studies} />
          ) : (
            <Empty
              title="It takes two finished studies"
              action={<LinkButton to="/studies/new">New study</LinkButton>}
            />
          );
        }}
      </Loaded>
    </Page>
  );
}
