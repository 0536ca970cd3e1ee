import type { StoredNetwork } from '@headroom/client-sdk';
import { Stack } from '@mantine/core';
import { useIdentity } from '../../access/identity';
import { fileOptions } from '../../networks/file-options';
import { useProfiles } from '../../networks/queries';
import { AUTOMATIC, ProfileView } from '../../profiles/profile-view';
import { Choice } from '../../ui/fields';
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

export function StudyInputs({ networks, form, onChange }: StudyInputsProps) {
  const { client } = useIdentity();
  const profiles = useProfiles();
  const { networkId, profileId, profileSettings = AUTOMATIC } = form;
  const choose = (id: string) => onChange({ ...form, profileId: id, profileSettings: undefined });
  async function uploadProfile(file: File) {
    const { id } = await client.profiles.upload(file);
    await profiles.refetch();
    choose(id);
  }
  return (
    <>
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
              onChange={(id) => onChange(onNetwork(form, id))}
            />
            <Choice
              label="Load profile"
              description="With a profile, each of its intervals is a scenario, and bidders see hours of interruption a year."
              options={{ '': 'None: sample around the file’s load', ...fileOptions(profiles.data) }}
              value={profileId}
              onChange={choose}
            />
          </SideBySide>
          <Failure error={profiles.error} onRetry={() => void profiles.refetch()} />
        </Stack>
      </Panel>
      {profileId !== '' && (
        <ProfileView
          key={profileId}
          profileId={profileId}
          networkId={networkId}
          settings={profileSettings}
          onChange={(settings) => onChange({ ...form, profileSettings: settings })}
        />
      )}
    </>
  );
}
