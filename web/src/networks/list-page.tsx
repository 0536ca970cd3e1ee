import type { StoredList, StoredNetwork } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { ArchivedNote } from '../filing/archive';
import { FilingMenu } from '../filing/filing-menu';
import { dateTime } from '../wording/times';
import { useAddressText } from '../history/address-state';
import { BLANK_STUDY, withList } from '../studies/form/study-form';
import { useStartStudy } from '../studies/form/use-start-study';
import { Choice } from '../ui/fields';
import { Page } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { fileOptions, fileTitle, LIST_NAMES } from './file-options';
import { ListReading } from './list-reading';
import { useFile, useNetworks } from './queries';

function ListOnNetwork({ list, networks }: { list: StoredList; networks: StoredNetwork[] }) {
  const { lists } = useIdentity().client;
  const [chosenId, setNetworkId] = useAddressText('network');
  const networkId = (networks.find(({ id }) => id === chosenId) ?? networks.at(0))?.id;
  const startStudy = useStartStudy();
  return (
    <Page
      title={fileTitle(list)}
      hint={`${LIST_NAMES[list.kind]}, uploaded ${dateTime(list.uploadedAt)}`}
      parent={{ to: '/networks', label: 'Networks' }}
      actions={
        <>
          <FilingMenu
            noun="list"
            title={fileTitle(list)}
            item={list}
            calls={lists}
            listAt="/networks"
          />
          {networkId && (
            <Button onClick={() => startStudy(withList({ ...BLANK_STUDY, networkId }, list))}>
              Study with this list
            </Button>
          )}
        </>
      }
    >
      <ArchivedNote noun="list" item={list} />
      {networkId ? (
        <Panel
          title="Read against a network"
          actions={
            <Choice
              aria-label="Network"
              size="xs"
              options={fileOptions(networks)}
              value={networkId}
              onChange={setNetworkId}
            />
          }
        >
          <ListReading listId={list.id} networkId={networkId} />
        </Panel>
      ) : (
        <Empty title="Upload a network to read this list against" />
      )}
    </Page>
  );
}

export function ListPage() {
  const { listId = '' } = useParams();
  const networks = useNetworks();
  return (
    <Loaded query={useFile('lists', listId)}>
      {(list) => (
        <Loaded query={networks}>{(rows) => <ListOnNetwork list={list} networks={rows} />}</Loaded>
      )}
    </Loaded>
  );
}
