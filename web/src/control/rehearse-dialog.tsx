import { Checkbox, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { useIdentity } from '../access/identity';
import { auctionPath, useAuction } from '../auction/live-auction';
import { storeInvitations } from '../parties/use-invitations';
import { TextField } from '../ui/fields';
import { type DialogProps, FormDialog } from '../ui/form-dialog';

export function RehearseDialog({ onClose }: DialogProps) {
  const { auctions } = useIdentity().client;
  const navigate = useNavigate();
  const { id, name: original, seats = [] } = useAuction();
  const [name, setName] = useState(`${original} (rehearsal)`);
  const [botSeats, setBotSeats] = useState(seats.map(({ number }) => String(number)));
  const [runsByItself, setRunsByItself] = useState(true);
  const isAllBots = botSeats.length === seats.length;

  async function rehearse() {
    const { auction, invitations } = await auctions.rehearse(id, {
      name,
      botSeats: botSeats.map(Number),
      runsByItself: isAllBots && runsByItself,
    });
    storeInvitations(auction.id, invitations);
    await navigate(auctionPath(auction, invitations.length > 0 ? 'participants' : ''));
  }

  return (
    <FormDialog
      title="Rehearse this auction"
      submitLabel="Create the rehearsal"
      onSubmit={rehearse}
      onClose={onClose}
    >
      <Text>A copy with the same capacity, rules and bidders, in which nothing is sold.</Text>
      <TextField label="Name" data-autofocus value={name} onChange={setName} />
      <Checkbox.Group
        label="Seats that bots take"
        description="Bots bid on made-up valuations. Each other seat gets a link of its own."
        value={botSeats}
        onChange={setBotSeats}
      >
        <Stack gap="xs" p={4} mah="16rem" style={{ overflowY: 'auto' }}>
          {seats.map((seat) => (
            <Checkbox key={seat.number} value={String(seat.number)} label={seat.name} />
          ))}
        </Stack>
      </Checkbox.Group>
      {isAllBots && (
        <Checkbox
          label="Play it to the end once I open round 1"
          description="Otherwise its rounds advance as the auction’s rules say."
          checked={runsByItself}
          onChange={(event) => setRunsByItself(event.currentTarget.checked)}
        />
      )}
    </FormDialog>
  );
}
