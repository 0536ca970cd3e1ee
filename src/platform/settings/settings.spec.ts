import { resolve } from 'node:path';
import { readSettings, unknownVariables } from './settings';

describe('settings', () => {
  it('listens on loopback, with an embedded database and no token, unless told otherwise', () => {
    expect(readSettings({ DATABASE_URL: '' })).toMatchObject({
      host: '127.0.0.1',
      port: 3000,
      dataDir: resolve('headroom-data'),
      databaseUrl: null,
      operatorToken: null,
      trustedProxies: [],
    });
  });

  it('prefers a flag to the environment, and the environment to a default', () => {
    const environment = { HEADROOM_PORT: '81', HEADROOM_HOST: '::', HEADROOM_RATE_LIMIT: ' 5 ' };
    expect(readSettings(environment, { port: 0, host: undefined })).toMatchObject({
      port: 0,
      host: '::',
      rateLimitPerSecond: 5,
    });
  });

  it('reads lists, addresses and socket URLs', () => {
    const settings = readSettings({
      HEADROOM_TRUSTED_PROXIES: 'loopback, 10.0.0.0/8,fd00::/64',
      HEADROOM_PUBLIC_URL: 'https://Auction.example.org/',
      DATABASE_URL: 'postgresql://me@/headroom?host=/run/postgresql',
    });
    expect(settings.trustedProxies).toEqual(['loopback', '10.0.0.0/8', 'fd00::/64']);
    expect(settings.publicUrl).toBe('https://auction.example.org');
  });

  it.each([
    ['HEADROOM_PORT', '65536'],
    ['HEADROOM_RATE_LIMIT', '0'],
    ['HEADROOM_RATE_LIMIT', '1e3'],
    ['HEADROOM_OPERATOR_TOKEN', 'x'.repeat(31)],
    ['HEADROOM_OPERATOR_TOKEN', 'a token with spaces in it, and long enough'],
    ['DATABASE_URL', 'mysql://localhost/headroom'],
    ['DATABASE_URL', 'postgres://localhost:port/headroom'],
    ['HEADROOM_TRUSTED_PROXIES', '10.0.0.0/33'],
    ['HEADROOM_TRUSTED_PROXIES', 'loopback,true'],
    ['HEADROOM_ALLOWED_ORIGINS', '*'],
    ['HEADROOM_PUBLIC_URL', 'https://example.org/auction'],
    ['HEADROOM_LOG_LEVEL', 'loud'],
  ])('refuses %s=%s by name', (name, text) => {
    expect(() => readSettings({ [name]: text })).toThrow(new RegExp(`^${name} must be`));
  });

  it('names every fault at once, and repeats no secret', () => {
    const read = () => readSettings({ HEADROOM_PORT: 'x', HEADROOM_OPERATOR_TOKEN: 'hunter2' });
    expect(read).toThrow(/HEADROOM_PORT.*; HEADROOM_OPERATOR_TOKEN/);
    expect(read).not.toThrow(/hunter2/);
  });

  it('picks out misspelt variables', () => {
    const environment = { HEADROOM_RATE_LIMT: '5', HEADROOM_PORT: '1', HOME: '/' };
    expect(unknownVariables(environment)).toEqual(['HEADROOM_RATE_LIMT']);
  });
});
