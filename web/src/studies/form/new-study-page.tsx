import { Stack, Text } from '@mantine/core';
import { useNavigate } from 'react-router';
import { useIdentity } from '../../access/identity';
import { FileChoice } from '../../networks/file-choice';
import { useNetworks } from '../../networks/queries';
import { UploadNetwork } from '../../networks/upload-network';
import { fieldsOf, TextField } from '../../ui/fields';
import { TABLE_FILES, UploadButton } from '../../ui/file-buttons';
import { Page, SideBySide } from '../../ui/layout';
import { TextLink } from '../../ui/links';
import { PageForm } from '../../ui/page-form';
import { Panel } from '../../ui/panel';
import { Empty, Loaded } from '../../ui/states';
import { useStored } from '../../ui/use-stored';
import { BusRows } from './bus-rows';
import { PresetChoice } from './preset-choice';
import { BLANK_STUDY, onNetwork, STUDY_DRAFT_KEY, toBusRow } from './study-form';
import { toRequest } from './study-request';
import { NetworkSettings, ProductSettings } from './study-settings';

function StudyEditor({ newestNetworkId = '' }: { newestNetworkId?: string }) {
  const { client } = useIdentity();
  const navigate = useNavigate();
  const [form, setForm] = useStored(STUDY_DRAFT_KEY, {
    ...BLANK_STUDY,
    networkId: newestNetworkId,
  });
  const field = fieldsOf(form, setForm);
  const { networkId, requests } = form;
  if (networkId === '') return <Empty title="A study needs a network" action={<UploadNetwork />} />;

  async function run() {
    const study = await client.studies.create(toRequest(form));
    await navigate(`/studies/${study.id}`);
    setForm(null);
  }

  return (
    <PageForm
      submitLabel="Run the study"
      hint={
        requests.length === 0
          ? 'Add at least one site first.'
          : 'Nothing goes on sale until you set up an auction.'
      }
      isIncomplete={requests.length === 0}
      onSubmit={run}
      onReset={() => setForm(null)}
    >
      <Panel title="Study">
        <Stack>
          <PresetChoice form={form} onChange={setForm} />
          <SideBySide>
            <FileChoice
              kind="networks"
              label="Network"
              value={networkId}
              onChange={(id) => setForm(onNetwork(form, id))}
            />
            <TextField
              label="Name"
              placeholder="Optional, such as “Spring window, N-1”"
              isOptional
              {...field('name')}
            />
          </SideBySide>
        </Stack>
      </Panel>
      <Panel title="Sites" hint="Where new load wants to connect, and how much." isFlush>
        <BusRows
          networkId={networkId}
          searchLabel="Add a site"
          quantity="Request"
          action={
            <UploadButton
              accept={TABLE_FILES}
              onFile={async (file) =>
                field('requests').onChange((await client.tables.requests(file)).map(toBusRow))
              }
            >
              Upload requests
            </UploadButton>
          }
          empty={
            <Text c="dimmed" px="md" pb="md">
              No sites yet. Search for a bus, upload a spreadsheet with the columns Bus and MW, or{' '}
              <TextLink to="/maps">pick sites from a map</TextLink>.
            </Text>
          }
          {...field('requests')}
        />
      </Panel>
      <Stack gap="xs">
        <ProductSettings form={form} onChange={setForm} />
        <NetworkSettings form={form} onChange={setForm} />
      </Stack>
    </PageForm>
  );
}

export function NewStudyPage() {
  return (
    <Page
      title="New study"
      hint="Works out how much firm and flexible capacity each site can take."
      parent={{ to: '/studies', label: 'Studies' }}
    >
      <Loaded query={useNetworks()}>
        {(networks) => <StudyEditor newestNetworkId={networks.at(0)?.id} />}
      </Loaded>
    </Page>
  );
}
