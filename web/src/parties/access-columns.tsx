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
            <Text>
              Their links stop working at once, and the log of access says that you did this.
              {role === 'bidder' &&
                ' Their bid and proxy still count, but the new link shows nothing that they sent before.'}
              {role === 'operator' &&
                id !== me.id &&
                ' You will have seen the new link, so their acts will bear your name beside theirs.'}
            </Text>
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
                ' Their bids still bind. Rounds no longer wait for them: a pass is entered in your name, so the auction can end without them.'}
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
      cell: ({ isRevoked, isClaimed }) => {
        if (isRevoked) return <Tag tone="bad">Revoked</Tag>;
        return isClaimed ? <Tag tone="good">Claimed</Tag> : <Tag tone="neutral">Unclaimed</Tag>;
      },
    },
    {
      header: 'Change access',
      isHeaderHidden: true,
      width: '12rem',
      cell: (party) => <AccessButtons party={party} invitations={invitations} />,
    },
  ];
}
