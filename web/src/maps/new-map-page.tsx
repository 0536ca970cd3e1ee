import { Stack } from '@mantine/core';
import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { FileChoice } from '../networks/file-choice';
import { useNetworks } from '../networks/queries';
import { UploadNetwork } from '../networks/upload-network';
import { onNetwork } from '../studies/form/study-form';
import { NetworkSettings } from '../studies/form/study-settings';
import { jobTitle } from '../studies/job-words';
import { useFinishedStudies } from '../studies/queries';
import { Choice, fieldsOf, NumberField, TextField } from '../ui/fields';
import { Fields, Page } from '../ui/layout';
import { PageForm } from '../ui/page-form';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { useStored } from '../ui/use-stored';
import { BLANK_MAP, MAP_DRAFT_KEY, toMapRequest } from './map-form';

function MapEditor({ newestNetworkId = '' }: { newestNetworkId?: string }) {
  const { maps } = useIdentity().client;
  const navigate = useNavigate();
  const [form, setForm] = useStored(MAP_DRAFT_KEY, { ...BLANK_MAP, networkId: newestNetworkId });
  const field = fieldsOf(form, setForm);
  const { networkId, baseStudyId } = form;
  const bases = (useFinishedStudies(networkId || undefined).data ?? []).filter(
    ({ outline }) => outline.dispatch === 'secure' && outline.caseCount === 0,
  );
  if (networkId === '') return <Empty title="A map needs a network" action={<UploadNetwork />} />;

  async function run() {
    const { id } = await maps.create(toMapRequest(form));
    await navigate(`/maps/${id}`);
    setForm(null);
  }

  return (
    <PageForm
      submitLabel="Make the map"
      hint="Next you pick the sites to study."
      onSubmit={run}
      onReset={() => setForm(null)}
    >
      <Panel title="Map">
        <Fields>
          <FileChoice
            kind="networks"
            label="Network"
            value={networkId}
            onChange={(id) => setForm({ ...form, ...onNetwork(form, id), baseStudyId: '' })}
          />
          <Choice
            label="Generators run as in"
            description={
              baseStudyId
                ? 'The map takes that study’s dispatch with no new load, and all its settings.'
                : 'Once you have a Planning study, you can map from its dispatch.'
            }
            options={{
              '': 'The network file',
              ...(baseStudyId && { [baseStudyId]: 'The study chosen' }),
              ...Object.fromEntries(bases.map((study) => [study.id, jobTitle('Study', study)])),
            }}
            {...field('baseStudyId')}
          />
          <NumberField
            label="Each bus asks for"
            description="No bus is shown with more."
            unit="MW"
            above={0}
            {...field('maxMw')}
          />
          <TextField label="Name" placeholder="Optional" isOptional {...field('name')} />
        </Fields>
      </Panel>
      {baseStudyId === '' && (
        <Stack gap="xs">
          <NetworkSettings form={form} onChange={(changed) => setForm({ ...form, ...changed })} />
        </Stack>
      )}
    </PageForm>
  );
}

export function NewMapPage() {
  return (
    <Page
      title="New map"
      hint="Works out the firm capacity that each bus could take alone."
      parent={{ to: '/maps', label: 'Maps' }}
    >
      <Loaded query={useNetworks()}>
        {(networks) => <MapEditor newestNetworkId={networks.at(0)?.id} />}
      </Loaded>
    </Page>
  );
}
