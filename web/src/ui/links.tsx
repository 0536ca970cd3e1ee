import { Anchor, Button, type ButtonProps } from '@mantine/core';
import type { PropsWithChildren } from 'react';
import { Link } from 'react-router';

export function TextLink({ to, children }: PropsWithChildren<{ to: string }>) {
  return (
    <Anchor component={Link} to={to} fw={540}>
      {children}
    </Anchor>
  );
}

export function LinkButton(props: ButtonProps & { to: string; 'aria-label'?: string }) {
  return <Button component={Link} {...props} />;
}
