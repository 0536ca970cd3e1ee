import type { Invitation } from '@headroom/client-sdk';
import { Box } from '@mantine/core';
import { IS_ON_LOOPBACK, signInLink } from '../access/address';
import { LinkField } from '../access/link-field';
import { capitalised } from '../wording/names';
import { type Columns, DataTable } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { DownloadButton } from '../ui/file-buttons';
import { FormDialog } from '../ui/form-dialog';
import { Panel } from '../ui/panel';
import { Note } from '../ui/tones';
import type { Invitations } from './use-invitations';

const COLUMNS: Columns<Invitation> = [
  { header: 'For', cell: ({ name }) => <b>{name}</b> },
  { header: 'Role', cell: ({ role }) => capitalised(role) },
  {
    header: 'Link',
    width: '60%',
    cell: ({ name, token }) => <LinkField name={name} token={token} />,
  },
];

export function InvitationLinks({ invitations: { list, clear } }: { invitations: Invitations }) {
  if (list.length === 0) return null;
  const asText = () =>
    list.map(({ name, role, token }) => `${name} (${role})\n${signInLink(token)}\n`).join('\n');
  return (
    <Panel
      title="Links to send"
      hint="Send each one privately: whoever has it acts as that party, until the party claims it. Only this tab has them."
      isFlush
      actions={
        <>
          <DownloadButton fileName="sign-in-links.txt" content={asText}>
            Save all
          </DownloadButton>
          <DialogButton
            size="xs"
            dialog={(close) => (
              <FormDialog
                title="Hide these links?"
                submitLabel="Hide them"
                onSubmit={clear}
                onClose={close}
              >
                They keep working, but cannot be shown again. You can replace a lost one.
              </FormDialog>
            )}
          >
            I have sent them
          </DialogButton>
        </>
      }
    >
      {IS_ON_LOOPBACK && (
        <Box p="md">
          <Note tone="warn">
            These links work only on this computer. To invite others, open the console at an address
            that they can reach too.
          </Note>
        </Box>
      )}
      <DataTable
        label="Links to send"
        rows={list}
        rowKey={({ id }) => id}
        columns={COLUMNS}
        pageSize={10}
      />
    </Panel>
  );
}
