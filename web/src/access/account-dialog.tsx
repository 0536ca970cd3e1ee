import { Checkbox, Text } from '@mantine/core';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { useIdentity } from './identity';
import { isRemembered, setRemembered, signOut } from './token-store';

export function AccountDialog({ onClose }: DialogProps) {
  const { name, role } = useIdentity().party;
  return (
    <FormDialog title={name} submitLabel="Sign out" onSubmit={signOut} onClose={onClose}>
      <Text>
        You are signed in to this tab in the {role} role. If you sign out, anything not yet sent is
        dropped, and you need your link to get back in.
      </Text>
      <Checkbox
        label="Stay signed in on this browser"
        description="You then need no link after closing it. Not for a shared computer."
        defaultChecked={isRemembered()}
        onChange={(event) => setRemembered(event.currentTarget.checked)}
      />
    </FormDialog>
  );
}
