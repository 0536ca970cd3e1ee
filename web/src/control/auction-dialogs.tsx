import { Checkbox, Text, Textarea } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { useAuction } from '../auction/live-auction';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { ReasonDialog } from '../ui/reason-dialog';
import { useStored } from '../ui/use-stored';

export function PauseDialog({ onClose }: DialogProps) {
  const { auctions } = useIdentity().client;
  const { id } = useAuction();
  return (
    <ReasonDialog
      title="Pause the auction?"
      submitLabel="Pause"
      onSubmit={(why) => auctions.pause(id, why)}
      onClose={onClose}
    >
      <Text>The clock stops, and no bids are taken until you resume. Bidders see your reason.</Text>
    </ReasonDialog>
  );
}

export function ResumeDialog({ onClose }: DialogProps) {
  const { auctions } = useIdentity().client;
  const { id } = useAuction();
  return (
    <ReasonDialog
      title="Resume the auction?"
      submitLabel="Resume"
      onSubmit={(why) => auctions.resume(id, why)}
      onClose={onClose}
    >
      <Text>It carries on where it stopped, and any clock runs again at once.</Text>
    </ReasonDialog>
  );
}

export function CancelDialog({ onClose }: DialogProps) {
  const { auctions } = useIdentity().client;
  const { id } = useAuction();
  return (
    <ReasonDialog
      title="Cancel the auction?"
      submitLabel="Cancel the auction"
      isDangerous
      needsReason
      onSubmit={({ reason = '' }) => auctions.cancel(id, { reason })}
      onClose={onClose}
    >
      <Text>
        Nothing is awarded and nothing is owed. The record is kept, and bidders see your reason.
      </Text>
      <Checkbox required label="I understand that this cannot be undone" />
    </ReasonDialog>
  );
}

export function AnnounceDialog({ onClose }: DialogProps) {
  const { auctions } = useIdentity().client;
  const { id } = useAuction();
  const [text, setText] = useStored(`headroom:announcement:${id}`, '');
  async function announce() {
    await auctions.announce(id, text.trim());
    setText(null);
  }
  return (
    <FormDialog
      title="Announce"
      submitLabel="Send to everyone"
      onSubmit={announce}
      onClose={onClose}
    >
      <Textarea
        label="Message"
        description="Every bidder and auditor sees it at once. It cannot be taken back."
        rows={4}
        required
        withAsterisk={false}
        data-autofocus
        value={text}
        onChange={(event) => setText(event.currentTarget.value)}
      />
    </FormDialog>
  );
}
