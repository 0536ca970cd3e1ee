import type { Grid, HeadroomClient, Upload } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { type PropsWithChildren, useState } from 'react';
import { Choice, TextField } from '../ui/fields';
import { type DialogProps, FormDialog } from '../ui/form-dialog';

const NEW_GRID = 'new';
const MAX_NAME_LENGTH = 200;

/** A grid that exists, or the name of one to create. */
export type GridChoice = { id: string } | { name: string };

export async function gridIdFor(client: HeadroomClient, choice: GridChoice): Promise<string> {
  return 'id' in choice ? choice.id : (await client.grids.create(choice.name)).id;
}

/** Gives the network's id. A new grid comes second, so that a refused file leaves no empty one behind. */
export async function uploadToGrid(
  client: HeadroomClient,
  file: Upload,
  choice: GridChoice,
): Promise<string> {
  if ('id' in choice) return (await client.networks.upload(file, { gridId: choice.id })).id;
  const { id } = await client.networks.upload(file);
  await client.grids.addNetwork(await gridIdFor(client, choice), id);
  return id;
}

export function gridNameFor(fileName: string): string {
  return fileName.replace(/(?<=.)\.\w+$/, '').slice(0, MAX_NAME_LENGTH);
}

interface GridDialogProps extends DialogProps, PropsWithChildren {
  grids: Grid[];
  fileName: string;
  submitLabel: string;
  onSubmit: (choice: GridChoice) => Promise<unknown>;
}

export function GridDialog({ grids, fileName, onSubmit, children, ...dialog }: GridDialogProps) {
  const [chosen, setChosen] = useState(grids.at(0)?.id ?? NEW_GRID);
  const [name, setName] = useState(gridNameFor(fileName));
  const options = Object.fromEntries(grids.map((grid) => [grid.id, grid.name]));
  return (
    <FormDialog
      title={`Which grid does ${fileName} describe?`}
      onSubmit={() => onSubmit(chosen === NEW_GRID ? { name: name.trim() } : { id: chosen })}
      {...dialog}
    >
      <Text>
        Files of the same real system share a grid, so that studies leave room for what has been
        sold. They must number their buses alike. A file cannot be moved to another grid.
      </Text>
      {children}
      <Choice
        label="Grid"
        options={{ ...options, [NEW_GRID]: 'A new grid' }}
        value={chosen}
        onChange={setChosen}
      />
      {chosen === NEW_GRID && <TextField label="Name" value={name} onChange={setName} />}
    </FormDialog>
  );
}
