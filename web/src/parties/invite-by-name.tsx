import { Text } from '@mantine/core';
import { useState } from 'react';
import { DialogButton } from '../ui/dialog-button';
import { TextField } from '../ui/fields';
import { type DialogProps, FormDialog } from '../ui/form-dialog';

interface InviteProps {
  title: string;
  /** What the new party will be able to do. */
  powers: string;
  onInvite: (name: string) => Promise<unknown>;
}

function NameDialog({ title, powers, onInvite, onClose }: InviteProps & DialogProps) {
  const [name, setName] = useState('');
  return (
    <FormDialog
      title={title}
      submitLabel="Make a link"
      onSubmit={() => onInvite(name.trim())}
      onClose={onClose}
    >
      <Text>{powers}</Text>
      <TextField label="Name" data-autofocus value={name} onChange={setName} />
    </FormDialog>
  );
}

export function InviteByName(props: InviteProps) {
  return (
    <DialogButton size="xs" dialog={(close) => <NameDialog {...props} onClose={close} />}>
      {props.title}
    </DialogButton>
  );
}
