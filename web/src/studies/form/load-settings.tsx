import { Box, Stack } from '@mantine/core';
import { useIdentity } from '../../access/identity';
import { FileChoice } from '../../networks/file-choice';
import { useFiles } from '../../networks/queries';
import { AUTOMATIC, ProfileView } from '../../profiles/profile-view';
import { fieldsOf, NumberField } from '../../ui/fields';
import { TABLE_FILES, UploadButton } from '../../ui/file-buttons';
import { Fields } from '../../ui/layout';
import type { FormProps } from './study-form';

function Sampling({ form, onChange }: FormProps) {
  const field = fieldsOf(form, onChange);
  return (
    <Fields>
      <NumberField
        label="Load band"
        description="How far each bus’s load may stray. Firm capacity holds across it."
        unit="%"
        max={100}
        {...field('band')}
      />
      <NumberField
        label="Load deviation"
        description="The standard deviation of each bus’s load."
        unit="%"
        max={100}
        {...field('sigma')}
      />
      <NumberField label="Scenarios" isWhole min={1} {...field('scenarios')} />
      <NumberField
        label="Seed"
        description="The same seed gives the same scenarios."
        isWhole
        {...field('seed')}
      />
    </Fields>
  );
}

export function LoadSettings({ form, onChange }: FormProps) {
  const { client } = useIdentity();
  const profiles = useFiles('profiles');
  const { networkId, profileId, profileSettings = AUTOMATIC } = form;
  const choose = (id: string) => onChange({ ...form, profileId: id, profileSettings: undefined });
  async function upload(file: File) {
    const { id } = await client.profiles.upload(file);
    await profiles.refetch();
    choose(id);
  }
  return (
    <Stack>
      <Fields>
        <FileChoice
          kind="profiles"
          label="Load profile"
          description="Each of its intervals is a scenario, and bidders see hours of interruption a year. Set-points are then fixed."
          noneLabel="None: sample around the file’s load"
          value={profileId}
          onChange={choose}
        />
        <Box mt={{ sm: 25 }}>
          <UploadButton accept={TABLE_FILES} onFile={upload}>
            Upload a profile
          </UploadButton>
        </Box>
      </Fields>
      {profileId === '' ? (
        <Sampling form={form} onChange={onChange} />
      ) : (
        <ProfileView
          key={profileId}
          profileId={profileId}
          networkId={networkId}
          settings={profileSettings}
          onChange={(settings) => onChange({ ...form, profileSettings: settings })}
        />
      )}
    </Stack>
  );
}
