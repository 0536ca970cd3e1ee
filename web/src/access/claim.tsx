import { newToken } from '@headroom/client-sdk';
import { Box, Checkbox, Group, Text } from '@mantine/core';
import { KeyRound } from 'lucide-react';
import { useState } from 'react';
import { DialogButton } from '../ui/dialog-button';
import { DownloadButton } from '../ui/file-buttons';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { tabStore } from '../ui/storage';
import { Note } from '../ui/tones';
import { signInLink } from './address';
import { useIdentity } from './identity';
import { LinkField } from './link-field';
import { PENDING_CLAIM_KEY, replaceToken, setRemembered } from './token-store';

/** The new link is made and shown first, so that a lost answer cannot lock its owner out. */
function ClaimDialog({ onClose }: DialogProps) {
  const { client, party } = useIdentity();
  const [token] = useState(() => tabStore.read<string>(PENDING_CLAIM_KEY) ?? newToken());
  const [staysSignedIn, setStaysSignedIn] = useState(true);

  async function claim() {
    tabStore.write(PENDING_CLAIM_KEY, token);
    replaceToken(await client.claim(token));
    setRemembered(staysSignedIn);
  }

  return (
    <FormDialog title="Claim your link" submitLabel="Claim" onSubmit={claim} onClose={onClose}>
      <Text>
        This new link was made in your browser, and no operator has seen it. Once you claim it,
        every other link for {party.name} stops working.
      </Text>
      <LinkField name={party.name} token={token} />
      <Group>
        <DownloadButton fileName="headroom-link.txt" content={() => `${signInLink(token)}\n`}>
          Save the link
        </DownloadButton>
      </Group>
      <Text>
        <b>Keep it safe.</b> If you lose it, an operator can give you a new invitation
        {party.role === 'bidder' && ', but that shows none of your earlier bids and values'}.
      </Text>
      <Checkbox
        label="Stay signed in on this browser"
        description="Not for a shared computer."
        checked={staysSignedIn}
        onChange={(event) => setStaysSignedIn(event.currentTarget.checked)}
      />
    </FormDialog>
  );
}

export function ClaimButton({ children }: { children: string }) {
  return (
    <DialogButton size="xs" dialog={(close) => <ClaimDialog onClose={close} />}>
      {children}
    </DialogButton>
  );
}

/** Whether an operator has seen the link in use. The first operator's comes from the server. */
export function useNeedsClaim(): boolean {
  const { link } = useIdentity().party;
  return link?.kind === 'invitation' && link.invitedBy !== null;
}

export function ClaimNote() {
  const { role, link } = useIdentity().party;
  if (!useNeedsClaim()) return null;
  return (
    <Box className="no-print" mb="md">
      <Note tone="warn" icon={KeyRound} action={<ClaimButton>Claim your link</ClaimButton>}>
        {role === 'bidder'
          ? 'The operator has seen your link, and could read your bids with it.'
          : `${link!.invitedBy} has seen your link, and could act as you with it.`}
      </Note>
    </Box>
  );
}
