import type { StoredNetwork, StoredProfile } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useState } from 'react';
import { useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { ArchivedNote } from '../filing/archive';
import { FilingMenu } from '../filing/filing-menu';
import { dateTime } from '../wording/times';
import { fileOptions, fileTitle } from '../networks/file-options';
import { useFile, useNetworks } from '../networks/queries';
import { BLANK_STUDY } from '../studies/form/study-form';
import { useStartStudy } from '../studies/form/use-start-study';
import { Choice } from '../ui/fields';
import { Page } from '../ui/layout';
import { Loaded } from '../ui/states';
import { AUTOMATIC, ProfileView } from './profile-view';

function ProfileOnNetwork({
  profile,
  networks,
}: {
  profile: StoredProfile;
  networks: StoredNetwork[];
}) {
  const { profiles } = useIdentity().client;
  const profileId = profile.id;
  const [networkId, setNetworkId] = useState(networks[0]?.id ?? '');
  const [settings, setSettings] = useState(AUTOMATIC);
  const startStudy = useStartStudy();
  return (
    <Page
      title={fileTitle(profile)}
      hint={`Load profile, uploaded ${dateTime(profile.uploadedAt)}`}
      parent={{ to: '/networks', label: 'Networks' }}
      actions={
        <>
          <FilingMenu
            noun="profile"
            title={fileTitle(profile)}
            item={profile}
            calls={profiles}
            listAt="/networks"
          />
          {networkId && (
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
          )}
        </>
      }
    >
      <ArchivedNote noun="profile" item={profile} />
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
  const networks = useNetworks();
  return (
    <Loaded query={useFile('profiles', profileId)}>
      {(profile) => (
        <Loaded query={networks}>
          {(rows) => <ProfileOnNetwork profile={profile} networks={rows} />}
        </Loaded>
      )}
    </Loaded>
  );
}
