import type { Party } from '@headroom/client-sdk';
import { Group, Text } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { useIdentity } from '../access/identity';
import { replaceToken } from '../access/token-store';
import type { Column } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { ReasonDialog } from '../ui/reason-dialog';
import { Tag } from '../ui/tones';
import type { Invitations } from './use-invitations';

/** Every list of parties is loaded under this key. */
export const PARTIES_KEY = 'parties';

function AccessButtons({ party, invitations }: { party: Party; invitations: Invitations }) {
  const { client, party: me } = useIdentity();
  const queries = useQueryClient();
  const { id, name, role, isRevoked } = party;
  const reload = () => queries.invalidateQueries({ queryKey: [PARTIES_KEY] });

  async function reissue(why: { reason?: string }) {
    const invitation = await client.access.reissue(id, why);
    invitations.add(invitation);
    if (id === me.id) replaceToken(invitation.token);
    else await reload();
  }

  async function revoke(why: { reason?: string }) {
    await client.access.revoke(id, why);
    invitations.remove(id);
    await reload();
  }

  return (
    <Group gap="xs" justify="flex-end" wrap="nowrap">
      <DialogButton
        size="compact-sm"
        aria-label={`New link for ${name}`}
        dialog={(close) => (
          <ReasonDialog
            title={`New link for ${name}?`}
            submitLabel="Make a new link"
            onSubmit={reissue}
            onClose={close}
          >
            <Text>The old link stops working at once, wherever it is in use.</Text>
          </ReasonDialog>
        )}
      >
        New link
      </DialogButton>
      <DialogButton
        size="compact-sm"
        aria-label={`Revoke ${name}`}
        disabled={isRevoked || id === me.id}
        dialog={(close) => (
          <ReasonDialog
            title={`Revoke ${name}?`}
            submitLabel="Revoke"
            isDangerous
            onSubmit={revoke}
            onClose={close}
          >
            <Text>
              They are signed out at once, until you make them a new link.
              {role === 'bidder' &&
                ' Their bids still bind, and each round still waits for their answer.'}
            </Text>
          </ReasonDialog>
        )}
      >
        Revoke
      </DialogButton>
    </Group>
  );
}

export function accessColumns(invitations: Invitations): Column<Party>[] {
  return [
    {
      header: 'Access',
      width: '9rem',
      cell: ({ isRevoked }) =>
        isRevoked ? <Tag tone="bad">Revoked</Tag> : <Tag tone="good">Active</Tag>,
    },
    {
      header: 'Change access',
      isHeaderHidden: true,
      width: '12rem',
      cell: (party) => <AccessButtons party={party} invitations={invitations} />,
    },
  ];
}
