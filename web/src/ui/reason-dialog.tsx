import { type ComponentProps, useState } from 'react';
import { TextField } from './fields';
import { FormDialog } from './form-dialog';

interface ReasonDialogProps extends Omit<ComponentProps<typeof FormDialog>, 'onSubmit'> {
  needsReason?: boolean;
  onSubmit: (why: { reason?: string }) => Promise<unknown>;
}

/** For an operator's act, which the record keeps with who, when and why. */
export function ReasonDialog({ needsReason, onSubmit, children, ...dialog }: ReasonDialogProps) {
  const [reason, setReason] = useState('');
  return (
    <FormDialog onSubmit={() => onSubmit({ reason: reason.trim() || undefined })} {...dialog}>
      {children}
      <TextField
        label={needsReason ? 'Reason' : 'Reason (optional)'}
        description="Kept in the record with your name."
        isOptional={!needsReason}
        data-autofocus
        value={reason}
        onChange={setReason}
      />
    </FormDialog>
  );
}
