import type { StoredNetwork } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { DialogButton } from '../ui/dialog-button';
import { TextLink } from '../ui/links';
import { Note } from '../ui/tones';
import { type GridChoice, GridDialog, gridIdFor } from './grid-choice';
import { useGrids, useReloadGrids } from './queries';

function AddToGridButton({ network: { id, fileName } }: { network: StoredNetwork }) {
  const { client } = useIdentity();
  const grids = useGrids().data;
  const reload = useReloadGrids();
  async function add(choice: GridChoice) {
    await client.grids.addNetwork(await gridIdFor(client, choice), id).finally(reload);
  }
  return (
    <DialogButton
      size="compact-sm"
      disabled={!grids}
      aria-label={`Put into a grid: ${fileName}`}
      dialog={(close) => (
        <GridDialog
          grids={grids!}
          fileName={fileName}
          submitLabel="Put it in"
          onSubmit={add}
          onClose={close}
        >
          <Text>What its finished auctions sold enters the grid’s register.</Text>
        </GridDialog>
      )}
    >
      Put into a grid
    </DialogButton>
  );
}

/** A link to the network's grid, or the offer to put it into one. */
export function GridOfNetwork({ network }: { network: StoredNetwork }) {
  const grid = useGrids().data?.find(({ id }) => id === network.gridId);
  if (network.gridId === undefined) return <AddToGridButton network={network} />;
  return <TextLink to={`/grids/${network.gridId}`}>{grid?.name ?? 'Its grid'}</TextLink>;
}

export function NoGridNote({ network }: { network: StoredNetwork | undefined }) {
  if (!network || network.gridId !== undefined) return null;
  return (
    <Note
      tone="warn"
      title={`${network.fileName} is in no grid`}
      action={<AddToGridButton network={network} />}
    >
      Its sales are not remembered, so a later study could offer the same MW again.
    </Note>
  );
}
