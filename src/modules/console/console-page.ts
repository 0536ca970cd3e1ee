import type { Response } from 'express';
import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Vite writes this wherever the page needs the nonce. */
const NONCE_PLACEHOLDER = 'CSP_NONCE';

/** Sends the page that was built into `folder`, under its own content security policy. */
export async function sendPage(folder: string, response: Response): Promise<void> {
  const page = await readPage(folder);
  response.set({ 'Cache-Control': 'no-store', 'Referrer-Policy': 'no-referrer' });
  if (page === null) {
    response.status(503).type('text').send('The console is not built. Run: npm run build:web\n');
    return;
  }
  const nonce = randomBytes(16).toString('base64');
  response
    .set('Content-Security-Policy', contentSecurityPolicy(nonce))
    .type('html')
    .send(page.replaceAll(NONCE_PLACEHOLDER, nonce));
}

async function readPage(folder: string): Promise<string | null> {
  try {
    return await readFile(join(folder, 'index.html'), 'utf8');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  }
}

/** The nonce is for the component library's style elements alone: no inline script ever runs. */
function contentSecurityPolicy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self'",
    "font-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}
