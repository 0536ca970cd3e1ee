import { randomUUID } from 'node:crypto';
import { io } from 'socket.io-client';
import { eventually } from './server';

const openSockets = [];
afterEach(() => openSockets.splice(0).forEach((socket) => socket.close()));

/** A bare socket, with none of the SDK's retries. `named(name)` lists what it has been sent. */
export async function connect(server, token) {
  const socket = io(server.url, {
    auth: { token },
    transports: ['websocket'],
    reconnection: false,
    forceNew: true,
  });
  openSockets.push(socket);
  const received = [];
  socket.onAny((name, body) => received.push({ name, ...body }));
  await new Promise((resolve, reject) => socket.on('connect', resolve).on('connect_error', reject));
  const named = (name) => received.filter((message) => message.name === name);
  return {
    socket,
    received,
    named,
    send: (name, message) => socket.timeout(60_000).emitWithAck(name, message),
    next: (name, matches = () => true) => eventually(() => named(name).find(matches)),
    events: () => received.filter((message) => 'sequence' in message),
  };
}

/** An auction in setup. `call('POST /pause')` is a request under it that must succeed. */
export async function setUpAuction(server, { rules, productCount = 2, bidders = [{}, {}] } = {}) {
  const products = Array.from({ length: productCount }, (_, i) => ({
    bus: i + 1,
    kind: 'firm',
    mw: 10,
  }));
  const { id } = await succeeded(
    server.api('POST /auctions', { body: { name: 'Test', products, rules } }),
  );
  const auction = auctionAt(server, id);
  for (const [i, details] of bidders.entries()) {
    auction.bidders.push(
      await auction.call('POST /bidders', { name: `Bidder ${i + 1}`, ...details }),
    );
  }
  return auction;
}

/** The same auction, as another server serves it. */
export function auctionAt(server, id, bidders = []) {
  const ask = (route, body, token) => {
    const [method, path = ''] = route.split(' ');
    return server.api(`${method} /auctions/${id}${path}`, { body, token });
  };
  const call = (route, body, token) => succeeded(ask(route, body, token));
  return {
    id,
    bidders,
    ask,
    call,
    snapshot: (token) => call('GET', undefined, token),
    until: (matches) => eventually(async () => [await call('GET')].find(matches)),
    /** A joined bidder. `bid(1, {2: 7})` offers 7 for product 2 in round 1. */
    async seat(number) {
      const client = await connect(server, bidders[number - 1].token);
      await client.send('join', { auctionId: id });
      const bid = (round, amounts = {}, rest = {}) =>
        client.send('bid', {
          auctionId: id,
          round,
          submissionId: randomUUID(),
          bids: bidsOf(amounts),
          ...rest,
        });
      return { ...client, bid };
    },
  };
}

export function bidsOf(amounts) {
  return Object.entries(amounts).map(([product, amount]) => ({ product: Number(product), amount }));
}

async function succeeded(request) {
  const { status, body } = await request;
  if (status >= 300) throw new Error(`${status}: ${JSON.stringify(body)}`);
  return body;
}
