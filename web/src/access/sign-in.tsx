import { Button, Container, Stack, Text, Title } from '@mantine/core';
import { useState } from 'react';
import { Brand } from '../shell/brand';
import { TextField } from '../ui/fields';
import { Panel } from '../ui/panel';
import { Note } from '../ui/tones';
import { rememberedToken, signIn, useToken } from './token-store';

export function SignIn({ isRefused }: { isRefused?: boolean }) {
  const [typed, setTyped] = useState('');
  const [kept, current] = [rememberedToken(), useToken()];
  return (
    <Container component="main" size="30rem" pt="14vh">
      <title>Sign in · Headroom</title>
      <Stack>
        <Title>
          <Brand />
        </Title>
        <Text c="dimmed">Live auctions of firm and flexible transmission capacity.</Text>
        {isRefused && (
          <Note tone="bad" title="This sign-in link does not work">
            It was claimed, revoked or replaced, or not copied whole. If you claimed it, use the
            private link that you got then. If not, ask the operator for a new one.
          </Note>
        )}
        {kept !== null && kept !== current && (
          <Button variant="default" onClick={() => signIn(kept)}>
            Use the link that this browser has kept
          </Button>
        )}
        <Panel title="Sign in">
          <form
            onSubmit={(event) => {
              event.preventDefault();
              signIn(typed);
            }}
          >
            <Stack>
              <TextField
                label="Sign-in link or token"
                description="Bidders and auditors get a link from the operator. The first operator’s link is printed when the server first starts."
                type="password"
                autoFocus
                value={typed}
                onChange={setTyped}
              />
              <Button type="submit">Sign in</Button>
            </Stack>
          </form>
        </Panel>
      </Stack>
    </Container>
  );
}
