import type { Grid } from '@headroom/client-sdk';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { LARGEST_PAGE } from '../api/use-load';
import { type GridChoice, GridDialog, gridNameFor, uploadToGrid } from '../grids/grid-choice';
import { UploadButton } from '../ui/file-buttons';

/** The first network starts a grid. For a later one the operator is asked, unless `gridId` says. */
export function UploadNetwork({ gridId }: { gridId?: string }) {
  const { client } = useIdentity();
  const navigate = useNavigate();
  const [asking, setAsking] = useState<{ file: File; grids: Grid[] } | null>(null);

  async function upload(file: File, choice: GridChoice) {
    await navigate(`/networks/${await uploadToGrid(client, file, choice)}`);
  }

  async function onFile(file: File) {
    if (gridId) return upload(file, { id: gridId });
    const grids = await client.grids.list(LARGEST_PAGE).all();
    if (grids.length === 0) return upload(file, { name: gridNameFor(file.name) });
    setAsking({ file, grids });
  }

  return (
    <>
      <UploadButton variant="filled" onFile={onFile}>
        Upload a network
      </UploadButton>
      {asking && (
        <GridDialog
          grids={asking.grids}
          fileName={asking.file.name}
          submitLabel="Upload it"
          onSubmit={(choice) => upload(asking.file, choice)}
          onClose={() => setAsking(null)}
        />
      )}
    </>
  );
}
