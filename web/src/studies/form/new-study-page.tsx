import type { StoredNetwork } from '@headroom/client-sdk';
import { Box, Text } from '@mantine/core';
import { useNavigate } from 'react-router';
import { useIdentity } from '../../access/identity';
import { useNetworks } from '../../networks/queries';
import { UploadNetwork } from '../../networks/upload-network';
import { fieldsOf } from '../../ui/fields';
import { TABLE_FILES, UploadButton } from '../../ui/file-buttons';
import { Page } from '../../ui/layout';
import { PageForm } from '../../ui/page-form';
import { FoldedPanel, Panel } from '../../ui/panel';
import { Empty, Loaded } from '../../ui/states';
import { useStored } from '../../ui/use-stored';
import { BusRows } from './bus-rows';
import { BLANK_STUDY, STUDY_DRAFT_KEY, toBusRow, toSpec } from './study-form';
import { StudyInputs } from './study-inputs';
import { MainSettings, ModelSettings } from './study-settings';

function StudyEditor({ networks }: { networks: StoredNetwork[] }) {
  const { client } = useIdentity();
  const navigate = useNavigate();
  const [form, setForm] = useStored(STUDY_DRAFT_KEY, { ...BLANK_STUDY, networkId: networks[0].id });
  const field = fieldsOf(form, setForm);
  const { networkId, profileId, requests } = form;

  async function run() {
    const spec = toSpec(form);
    const study = await client.studies.create({
      networkId,
      profileId: profileId || undefined,
      spec,
    });
    await navigate(`/studies/${study.id}`);
    setForm(null);
  }

  const uploadOf = (list: 'requests' | 'withdrawalLimits', label: string) => (
    <UploadButton
      size="xs"
      accept={TABLE_FILES}
      onFile={async (file) => field(list).onChange((await client.tables[list](file)).map(toBusRow))}
    >
      {label}
    </UploadButton>
  );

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
      <StudyInputs networks={networks} form={form} onChange={setForm} />
      <Panel
        title="Sites"
        hint="Where new load wants to connect, and how much."
        actions={uploadOf('requests', 'Upload requests')}
        isFlush
      >
        <BusRows
          networkId={networkId}
          searchLabel="Add a site"
          quantity="Request"
          empty={
            <Text c="dimmed" px="md" pb="md">
              No sites yet. Search for a bus, or upload a spreadsheet with the columns Bus and MW.
            </Text>
          }
          {...field('requests')}
        />
      </Panel>
      <Panel title="Settings">
        <MainSettings form={form} onChange={setForm} />
      </Panel>
      <FoldedPanel title="Model" hint="Load uncertainty, dispatch, counterflow">
        <ModelSettings form={form} onChange={setForm} />
      </FoldedPanel>
      <FoldedPanel title="Withdrawal limits" hint="The most that a bus may draw in all" isFlush>
        <BusRows
          networkId={networkId}
          searchLabel="Add a limit"
          quantity="Withdrawal limit"
          {...field('withdrawalLimits')}
        />
        <Box px="md" pb="md">
          {uploadOf('withdrawalLimits', 'Upload limits')}
        </Box>
      </FoldedPanel>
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
        {(networks) =>
          networks.length > 0 ? (
            <StudyEditor networks={networks} />
          ) : (
            <Empty title="A study needs a network" action={<UploadNetwork />} />
          )
        }
      </Loaded>
    </Page>
  );
}
