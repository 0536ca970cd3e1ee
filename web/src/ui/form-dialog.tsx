import { hasCode } from '@headroom/client-sdk';
import { Button, Group, Modal, Stack } from '@mantine/core';
import { type PropsWithChildren, useEffect, useRef } from 'react';
import { useAction } from '../api/use-action';
import { Failure } from './states';
import classes from './ui.module.css';

export interface DialogProps {
  onClose: () => void;
}

interface FormDialogProps extends DialogProps, PropsWithChildren {
  title: string;
  submitLabel: string;
  isDangerous?: boolean;
  size?: 'lg' | 'xl';
  isBlocked?: boolean;
  /** For an `onSubmit` that decides for itself when to close. */
  staysOpen?: boolean;
  onSubmit: () => unknown;
}

/** Stays open, with what was typed, until the server has said yes. */
export function FormDialog(props: FormDialogProps) {
  const {
    title,
    submitLabel,
    isDangerous,
    size,
    isBlocked,
    staysOpen,
    onSubmit,
    onClose,
    children,
  } = props;
  const action = useAction(async () => await onSubmit(), staysOpen ? undefined : onClose);
  const form = useRef<HTMLFormElement>(null);
  // In a long dialog a refusal would otherwise appear out of view.
  useEffect(() => {
    if (action.error) form.current?.scrollIntoView({ block: 'end' });
  }, [action.error]);
  return (
    <Modal opened title={title} size={size} closeOnClickOutside={false} onClose={onClose}>
      <form
        ref={form}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (!action.isPending) action.mutate();
        }}
      >
        <Stack>
          {children}
          <Failure
            title={
              hasCode(action.error, 'unreachable')
                ? 'This may or may not have gone through'
                : undefined
            }
            error={action.error}
          />
          <Group className={classes.dialogButtons} justify="flex-end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Go back
            </Button>
            <Button
              type="submit"
              color={isDangerous ? 'red' : undefined}
              loading={action.isPending}
              disabled={isBlocked}
            >
              {submitLabel}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
