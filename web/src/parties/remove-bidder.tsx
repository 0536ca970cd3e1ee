import type { Party } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { useAuction } from '../auction/live-auction';
import { DialogButton } from '../ui/dialog-button';
import { ReasonDialog } from '../ui/reason-dialog';

export function RemoveBidder({ bidder, onRemoved }: { bidder: Party; onRemoved: () => void }) {
  const { auctions } = useIdentity().client;
  const { id } = useAuction();
  return (
    <DialogButton
      size="compact-sm"
      aria-label={`Remove ${bidder.name}`}
      dialog={(close) => (
        <ReasonDialog
          title={`Remove ${bidder.name}?`}
          submitLabel="Remove"
          isDangerous
          onSubmit={(why) => auctions.removeBidder(id, bidder.number!, why).then(onRemoved)}
          onClose={close}
        >
          <Text>
            Its link stops working and no round waits for it. To correct a name or a limit, remove
            the bidder and add it again.
          </Text>
        </ReasonDialog>
      )}
    >
      Remove
    </DialogButton>
  );
}
