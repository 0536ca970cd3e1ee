import type { StoredNetwork } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useState } from 'react';
import { useParams } from 'react-router';
import { dateTime } from '../format/times';
import { fileOptions } from '../networks/file-options';
import { useNetworks, useProfiles } from '../networks/queries';
import { BLANK_STUDY } from '../studies/form/study-form';
import { useStartStudy } from '../studies/form/use-start-study';
import { Choice } from '../ui/fields';
import { Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { AUTOMATIC, ProfileView } from './profile-view';

function ProfileOnNetwork({
  profileId,
  networks,
}: {
  profileId: string;
  networks: StoredNetwork[];
}) {
  const profile = useProfiles().data?.find(({ id }) => id === profileId);
  const [networkId, setNetworkId] = useState(networks[0]?.id ?? '');
  const [settings, setSettings] = useState(AUTOMATIC);
  const startStudy = useStartStudy();
  return (
    <Page
      title={profile?.fileName ?? 'Load profile'}
      hint={profile && `Load profile, uploaded ${dateTime(profile.uploadedAt)}`}
      parent={{ to: '/networks', label: 'Networks' }}
      actions={
        networkId && (
          <>
            <Choice
              aria-label="Network"
              options={fileOptions(networks)}
              value={networkId}
              onChange={setNetworkId}
            />
            <Button
              onClick={() =>
                startStudy({ ...BLANK_STUDY, networkId, profileId, profileSettings: settings })
              }
            >
              Study with this profile
            </Button>
          </>
        )
      }
    >
      <ProfileView
        profileId={profileId}
        networkId={networkId}
        settings={settings}
        onChange={setSettings}
      />
    </Page>
  );
}

export function ProfilePage() {
  const { profileId = '' } = useParams();
  return (
    <Loaded query={useNetworks()}>
      {(networks) => <ProfileOnNetwork profileId={profileId} networks={networks} />}
    </Loaded>
  );
}
