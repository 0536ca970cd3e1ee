import { Button, type ButtonProps } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';

interface DialogButtonProps extends ButtonProps {
  'aria-label'?: string;
  dialog: (close: () => void) => ReactNode;
}

/**
 * The dialog's props are fixed when the button is pressed, so one that was opened for round 7 never
 * acts on round 8. The button takes the focus back afterwards, if it still can.
 */
export function DialogButton({ dialog, ...button }: DialogButtonProps) {
  const [shown, show] = useState<ReactNode>(null);
  function open(opener: HTMLButtonElement) {
    const close = () => {
      flushSync(() => show(null));
      const isUsable = opener.isConnected && !opener.disabled;
      (isUsable ? opener : document.querySelector('main'))?.focus({ preventScroll: true });
    };
    show(dialog(close));
  }
  return (
    <>
      <Button
        variant="default"
        aria-haspopup="dialog"
        onClick={(event) => open(event.currentTarget)}
        {...button}
      />
      {shown}
    </>
  );
}
