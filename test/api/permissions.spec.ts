import { io } from 'socket.io-client';
import { declaredPermissions } from '../../src/app/openapi/declared-permissions';
import { MESSAGE_ROLES } from '../../src/modules/auction/live/auction.gateway';
import { departures, operations } from './documented';
import { ANYONE, MESSAGE_TABLE, OUTSIDE_TABLE, routeTable } from './permission-table';
import { buildWorld } from './world';

const PREFIX = '/api/v1';
const ROUTES = routeTable({}).map(([route]) => route);

let world;
beforeAll(async () => (world = await buildWorld()));
afterAll(() => world.server.stop());

function expectedOutcome({ role, isStranger }, roles, isAboutAnAuction) {
  if (roles === ANYONE) return 'served';
  if (!role) return 'unauthenticated';
  return roles.includes(role) && !(isStranger && isAboutAnAuction) ? 'served' : 'forbidden';
}

/** The walk fails to sign in so often that the server, rightly, starts to say so. */
function outcomeOf(code, message) {
  if (code === 'rate-limited' && message.includes('failed sign-ins')) return 'unauthenticated';
  return ['unauthenticated', 'forbidden'].includes(code) ? code : `${code}: ${message}`;
}

/** Those to be refused go first, while the request could still succeed. */
async function walk(callers, roles, isAboutAnAuction, attempt) {
  const expected = Object.fromEntries(
    callers.map((caller) => [caller.name, expectedOutcome(caller, roles, isAboutAnAuction)]),
  );
  const isServed = ({ name }) => Number(expected[name] === 'served');
  const outcomes = {};
  for (const caller of callers.toSorted((a, b) => isServed(a) - isServed(b))) {
    outcomes[caller.name] = await attempt(caller);
  }
  expect(outcomes).toEqual(expected);
}

describe('the table of permissions', () => {
  it("has a row for every route that the server answers, but the console's static page", () => {
    const { stack } = world.server.app.getHttpAdapter().getInstance().router;
    const served = stack.flatMap(({ route }) =>
      Object.keys(route?.methods ?? {}).map((method) => `${method.toUpperCase()} ${route.path}`),
    );
    const inTable = [
      ...ROUTES.map((route) => route.replace(' ', ` ${PREFIX}`)),
      ...OUTSIDE_TABLE.map(([route]) => route),
    ];
    const [consolePages, ...others] = served.filter((route) => !inTable.includes(route));
    expect([consolePages, others]).toEqual([expect.stringMatching(/^GET \/\^/), []]);
    expect(served).toEqual(expect.arrayContaining(inTable));
  });

  it('has a row for every socket message', () => {
    expect(Object.keys(MESSAGE_ROLES)).toEqual(MESSAGE_TABLE.map(([name]) => name));
  });

  it.each([
    ['the controllers declare', () => declaredPermissions()],
    [
      'the OpenAPI document states',
      () => [...operations].map(([route, { 'x-roles': roles = 'public' }]) => [route, roles]),
    ],
  ])('is what %s', (_, permissions) => {
    const inTable = routeTable({}).map(([route, roles]) => [
      route,
      roles === ANYONE ? 'public' : roles,
    ]);
    expect(Object.fromEntries(permissions())).toEqual(Object.fromEntries(inTable));
  });
});

describe('each route serves its roles and no one else, as documented', () => {
  it.each(ROUTES)('%s', async (route) => {
    const [, roles, request = {}] = routeTable(world).find(([name]) => name === route);
    const { auction = world.live, id = auction.id, bidder = 1, query = '', body, sha256 } = request;

    await walk(world.callersAt(auction), roles, route.includes('/auctions/'), async ({ token }) => {
      const values = {
        id: (await request.idFor?.(token)) ?? id,
        n: 1,
        bidder,
        table: 'bids',
        sha256,
      };
      const path = route.replace(/:(\w+)/g, (_, name) => values[name]) + query;
      const answer = await world.server.api(path, {
        body: request.bodyFor?.(token) ?? body,
        token,
      });
      expect(departures(route, answer)).toEqual([]);
      return answer.status < 300 ? 'served' : outcomeOf(answer.body.code, answer.body.detail);
    });
  });

  it.each(OUTSIDE_TABLE)('%s', async (route, roles) => {
    const url = world.server.url + route.split(' ')[1].replace(':file', 'openapi.json');
    await walk(world.callersAt(world.live), roles, false, async ({ token }) => {
      const response = await fetch(url, {
        headers: token ? { authorization: `Bearer ${token}` } : {},
      });
      const text = await response.text();
      return response.ok ? 'served' : outcomeOf(JSON.parse(text).code, text);
    });
  });
});

describe('each socket message serves its roles and no one else', () => {
  it.each(MESSAGE_TABLE)('%s', async (name, roles, messageFor) => {
    await walk(world.callersAt(world.bidding), roles, true, async ({ token }) => {
      const socket = io(world.server.url, { auth: { token }, reconnection: false, forceNew: true });
      const { ok, error } = await new Promise<{ ok; error }>((resolve) => {
        socket.on('connect_error', ({ data }) => resolve({ ok: false, error: data }));
        socket.emit(name, messageFor(world.bidding.id), resolve);
      });
      socket.close();
      return ok ? 'served' : outcomeOf(error.code, error.message);
    });
  });
});
