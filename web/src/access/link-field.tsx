import { Button, CopyButton, Group, TextInput } from '@mantine/core';
import { signInLink } from './address';

export function LinkField({ name, token }: { name: string; token: string }) {
  const link = signInLink(token);
  return (
    <Group gap="xs" wrap="nowrap">
      <TextInput
        aria-label={`Sign-in link for ${name}`}
        size="xs"
        flex={1}
        miw="10rem"
        readOnly
        value={link}
        onFocus={(event) => event.currentTarget.select()}
      />
      {/* A page on plain http has no clipboard, and there the field is copied by hand. */}
      {isSecureContext && (
        <CopyButton value={link}>
          {({ copied, copy }) => (
            <Button size="xs" w="5.5rem" variant={copied ? 'default' : 'filled'} onClick={copy}>
              {copied ? 'Copied' : 'Copy'}
            </Button>
          )}
        </CopyButton>
      )}
    </Group>
  );
}
