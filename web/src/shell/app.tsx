import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { useState } from 'react';
import { BrowserRouter } from 'react-router';
import { SignIn } from '../access/sign-in';
import { SignedIn } from '../access/signed-in';
import { useToken } from '../access/token-store';
import { createQueryClient } from '../api/query-client';
import { Pages } from './pages';
import { cssVariables, theme } from './theme';

/** Everything that is loaded under a token goes when the token does. */
function Console({ token }: { token: string }) {
  const [queryClient] = useState(createQueryClient);
  return (
    <QueryClientProvider client={queryClient}>
      <SignedIn token={token}>
        <BrowserRouter>
          <Pages />
        </BrowserRouter>
      </SignedIn>
    </QueryClientProvider>
  );
}

export function App({ styleNonce }: { styleNonce: string }) {
  const token = useToken();
  return (
    <MantineProvider
      theme={theme}
      forceColorScheme="light"
      cssVariablesResolver={cssVariables}
      getStyleNonce={() => styleNonce}
    >
      {token ? <Console key={token} token={token} /> : <SignIn />}
    </MantineProvider>
  );
}
