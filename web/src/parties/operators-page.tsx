import { AccessLogPanel } from '../access/access-log-panel';
import { useIdentity } from '../access/identity';
import { OwnLinks } from '../access/own-links';
import { LARGEST_PAGE, useLoad } from '../api/use-load';
import { DataTable } from '../ui/data-table';
import { Page } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Loaded } from '../ui/states';
import { accessColumns, PARTIES_KEY } from './access-columns';
import { InvitationLinks } from './invitation-links';
import { InviteByName } from './invite-by-name';
import { useInvitations } from './use-invitations';

export function OperatorsPage() {
  const { client, party: me } = useIdentity();
  const invitations = useInvitations('operators');
  const operators = useLoad([PARTIES_KEY, 'operators'], () =>
    client.access.operators(LARGEST_PAGE).all(),
  );
  async function invite(name: string) {
    invitations.add(await client.access.addOperator(name));
    await operators.refetch();
  }
  return (
    <Page
      title="Operators"
      hint="Give each person a link of their own: the record names who did what."
    >
      <Panel
        title="All operators"
        isFlush
        actions={
          <InviteByName
            title="Add an operator"
            powers="An operator can run every study and auction on this server, and add or revoke other operators."
            onInvite={invite}
          />
        }
      >
        <Loaded query={operators}>
          {(rows) => (
            <DataTable
              label="Operators"
              rows={rows}
              rowKey={({ id }) => id}
              columns={[
                {
                  header: 'Name',
                  cell: ({ id, name }) => <b>{id === me.id ? `${name} (you)` : name}</b>,
                },
                ...accessColumns(invitations),
              ]}
            />
          )}
        </Loaded>
      </Panel>
      <InvitationLinks invitations={invitations} />
      <OwnLinks />
      <AccessLogPanel auctionId={null} />
    </Page>
  );
}
