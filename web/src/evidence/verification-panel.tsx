import type { Verification } from '@headroom/client-sdk';
import { Button, Code, Stack, Text, Title } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { useAction } from '../api/use-action';
import { useAuction } from '../auction/live-auction';
import { capitalised } from '../wording/names';
import { Sentences } from '../ui/facts';
import { Panel } from '../ui/panel';
import { Failure, Loading } from '../ui/states';
import { Note } from '../ui/tones';

function Findings({ verification }: { verification: Verification }) {
  const { isValid, isComplete, fault, checked, notChecked, notices = [] } = verification;
  const list = (title: string, items: string[]) =>
    items.length > 0 && (
      <Stack gap={4}>
        <Title order={3}>{title}</Title>
        <Sentences items={items.map(capitalised)} />
      </Stack>
    );
  return (
    <>
      {isValid ? (
        <Note tone="good" title="The record verifies">
          {isComplete
            ? 'It runs to the end of the auction.'
            : 'As far as it goes: it is not sealed yet.'}
        </Note>
      ) : (
        <Note tone="bad" title="The record does not verify">
          {fault?.line && `Line ${fault.line}: `}
          {fault?.message}
        </Note>
      )}
      {notices.length > 0 && (
        <Note tone="warn" title="Notices: what the parties should know">
          <Sentences items={notices.map(({ message }) => message)} />
        </Note>
      )}
      {list('Checked', checked)}
      {list('Not checked', notChecked)}
    </>
  );
}

export function VerificationPanel() {
  const { history } = useIdentity().client;
  const { id } = useAuction();
  const verify = useAction(() => history.verification(id));
  return (
    <Panel
      title="Verification"
      hint="Checks the signatures, replays every round and runs the study again."
      actions={
        <Button size="xs" disabled={verify.isPending} onClick={() => verify.mutate()}>
          Verify the record
        </Button>
      }
    >
      <Stack>
        {verify.isPending && <Loading>Verifying. A long auction can take minutes.</Loading>}
        <Failure title="The check could not be run" error={verify.error} />
        {verify.data && <Findings verification={verify.data} />}
        <Text c="dimmed">
          Here the server checks itself. To check it yourself, download the record and run{' '}
          <Code>headroom verify record.jsonl --key KEY --receipts RECEIPTS</Code> on a machine of
          your own. Use the key that you were given before the auction, and receipts that bidders
          kept: what you download now comes from this same server.
        </Text>
      </Stack>
    </Panel>
  );
}
