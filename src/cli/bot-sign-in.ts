import { hasCode, HeadroomClient, newToken } from '@headroom/client-sdk';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { invalid } from '../core/common/refusal';
import { reasonOf } from '../platform/system/system-errors';
import { inform } from './terminal';

/** With a `tokenFile`, the private token in it is used, and the seat is claimed first if need be. */
export async function signInAsBidder(
  url: string[],
  givenToken: string | undefined,
  tokenFile: string | undefined,
): Promise<HeadroomClient> {
  const kept = tokenFile !== undefined && existsSync(tokenFile) ? readToken(tokenFile) : null;
  if (kept !== null && (!givenToken || (await isLive(url, kept)))) {
    // A file left from another auction must not send this valuation into that one.
    if (givenToken && givenToken !== kept && (await isLive(url, givenToken))) {
      throw invalid(`${tokenFile} holds another token that still works. Give --claim a new file`);
    }
    return asBidder(url, kept, tokenFile!);
  }
  const client = await asBidder(url, givenToken!, 'HEADROOM_TOKEN');
  if (tokenFile !== undefined) {
    // It is on disk before the server hears of it, so neither a crash nor a lost answer can lose it.
    await client.claim(writeNewToken(tokenFile));
    inform(`Claimed the seat. HEADROOM_TOKEN no longer works; the new token is in ${tokenFile}`);
  }
  return client;
}

async function isLive(url: string[], token: string): Promise<boolean> {
  try {
    await new HeadroomClient({ url, token }).me();
    return true;
  } catch (error) {
    if (hasCode(error, 'unauthenticated')) return false;
    throw error;
  }
}

async function asBidder(url: string[], token: string, source: string): Promise<HeadroomClient> {
  const client = new HeadroomClient({ url, token });
  const { role } = await client.me();
  if (role !== 'bidder') throw invalid(`${source} is an ${role}'s token, not a bidder's`);
  return client;
}

/** The file may be written over, so it must be known to hold a token and nothing else. */
function readToken(path: string): string {
  const text = orRefusal(`read ${path}`, () => readFileSync(path, 'utf8')).trim();
  if (/^hr_[\w-]{43}$/.test(text)) return text;
  throw invalid(`${path} does not hold a token. Give --claim the name of a new file`);
}

/** A token that this server refuses may be another server's, so it is kept beside the new one. */
function writeNewToken(path: string): string {
  const token = newToken();
  orRefusal(`write ${path}`, () => {
    if (existsSync(path)) appendFileSync(`${path}.old`, readFileSync(path), { mode: 0o600 });
    writeFileSync(path, `${token}\n`, { mode: 0o600, flush: true });
  });
  return token;
}

function orRefusal<Result>(what: string, act: () => Result): Result {
  try {
    return act();
  } catch (error) {
    throw invalid(`Cannot ${what}: ${reasonOf(error)}`);
  }
}
