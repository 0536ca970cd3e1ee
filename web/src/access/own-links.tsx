import type { AccessLink, Invitation } from '@headroom/client-sdk';
import { Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { useLoad } from '../api/use-load';
import { dateTime } from '../wording/times';
import { InviteByName } from '../parties/invite-by-name';
import { type Columns, DataTable } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import { ClaimButton, useNeedsClaim } from './claim';
import { useIdentity } from './identity';
import { LinkField } from './link-field';

function nameOf({ kind, label }: AccessLink): string {
  return label ?? (kind === 'claimed' ? 'The claimed link' : 'The invitation');
}

export function OwnLinks() {
  const { client, party } = useIdentity();
  const needsClaim = useNeedsClaim();
  const links = useLoad(['own-links'], () => client.access.links());
  const [added, setAdded] = useState<Invitation | null>(null);

  async function add(label: string) {
    setAdded(await client.access.addLink(label));
    await links.refetch();
  }

  async function remove({ id }: AccessLink) {
    await client.access.removeLink(id);
    if (added?.link?.id === id) setAdded(null);
    await links.refetch();
  }

  const removeButton = (link: AccessLink) => (
    <DialogButton
      size="compact-sm"
      aria-label={`Remove ${nameOf(link)}`}
      dialog={(close) => (
        <FormDialog
          title={`Remove “${nameOf(link)}”?`}
          submitLabel="Remove"
          isDangerous
          onSubmit={() => remove(link)}
          onClose={close}
        >
          Whoever uses it is signed out at once. What they have sent still counts.
        </FormDialog>
      )}
    >
      Remove
    </DialogButton>
  );
  const columns: Columns<AccessLink> = [
    { header: 'Link', cell: (link) => <b>{nameOf(link)}</b> },
    { header: 'Made', cell: ({ createdAt }) => dateTime(createdAt) },
    {
      header: 'Remove',
      isHeaderHidden: true,
      width: '8rem',
      cell: (link) => (link.id === party.link?.id ? 'In use here' : removeButton(link)),
    },
  ];

  return (
    <Panel
      title="Your links"
      hint={
        needsClaim
          ? 'Claim your link first. You can then add one for a colleague or a phone.'
          : 'Each of these acts as you. If you do not know who made one, claim a new link.'
      }
      isFlush
      actions={
        !needsClaim && (
          <>
            <InviteByName
              title="Add a link"
              powers="For a colleague or a phone. It can do all that you can. Operators and auditors see its name, but never the link."
              onInvite={add}
            />
            <ClaimButton>Claim a new link</ClaimButton>
          </>
        )
      }
    >
      {added && (
        <Stack p="md" gap="xs">
          <Text>Send this link to “{added.link!.label}” privately. It is shown only now.</Text>
          <LinkField name={added.link!.label!} token={added.token} />
        </Stack>
      )}
      <Loaded query={links}>
        {(rows) => (
          <DataTable label="Your links" rows={rows} rowKey={({ id }) => id} columns={columns} />
        )}
      </Loaded>
    </Panel>
  );
}
