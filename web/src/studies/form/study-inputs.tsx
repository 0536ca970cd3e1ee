import type { StoredFile, StoredNetwork } from '@headroom/client-sdk';
import { Stack } from '@mantine/core';
import { useIdentity } from '../../access/identity';
import { dateTime } from '../../format/times';
import { useProfiles } from '../../networks/queries';
import { Warnings } from '../../networks/warnings';
import { Choice, fieldsOf } from '../../ui/fields';
import { TABLE_FILES, UploadButton } from '../../ui/file-buttons';
import { SideBySide } from '../../ui/layout';
import { Panel } from '../../ui/panel';
import { Failure } from '../../ui/states';
import { onNetwork, type StudyForm } from './study-form';

interface StudyInputsProps {
  networks: StoredNetwork[];
  form: StudyForm;
  onChange: (form: StudyForm) => void;
}

function fileOptions(files: StoredFile[] = []): Record<string, string> {
  return Object.fromEntries(
    files.map(({ id, fileName, uploadedAt }) => [id, `${fileName} (${dateTime(uploadedAt)})`]),
  );
}

export function StudyInputs({ networks, form, onChange }: StudyInputsProps) {
  const { client } = useIdentity();
  const profiles = useProfiles();
  const field = fieldsOf(form, onChange);
  async function uploadProfile(file: File) {
    const { id } = await client.profiles.upload(file);
    await profiles.refetch();
    field('profileId').onChange(id);
  }
  return (
    <Panel
      title="Network and load"
      actions={
        <UploadButton size="xs" accept={TABLE_FILES} onFile={uploadProfile}>
          Upload a profile
        </UploadButton>
      }
    >
      <Stack>
        <SideBySide>
          <Choice
            label="Network"
            options={fileOptions(networks)}
            value={form.networkId}
            onChange={(networkId) => onChange(onNetwork(form, networkId))}
          />
          <Choice
            label="Hourly load profile"
            description="With a profile, each hour is a scenario, and bidders see hours of interruption a year."
            options={{ '': 'None: sample around the file’s load', ...fileOptions(profiles.data) }}
            {...field('profileId')}
          />
        </SideBySide>
        <Failure error={profiles.error} onRetry={() => void profiles.refetch()} />
        <Warnings items={profiles.data?.find(({ id }) => id === form.profileId)?.warnings ?? []} />
      </Stack>
    </Panel>
  );
}
