import '@fontsource-variable/inter';
import '@mantine/core/styles.layer.css';
import './styles/base.css';

import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { findToken, takeTokenFromAddress } from './access/token-store';
import { App } from './shell/app';

addEventListener('hashchange', takeTokenFromAddress);

const styleNonce = document.querySelector<HTMLElement>('meta[property=csp-nonce]')?.nonce ?? '';
// The scroll lock behind dialogs adds a style element, and looks for the nonce under this name.
Object.assign(globalThis, { __webpack_nonce__: styleNonce });

void findToken().then(() =>
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <App styleNonce={styleNonce} />
    </StrictMode>,
  ),
);
