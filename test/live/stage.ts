import { HeadroomClient } from '@headroom/client-sdk';
import { OPERATOR_TOKEN } from '../support/server';

export const PRODUCTS = [
  { bus: 1, kind: 'firm', mw: 100 },
  { bus: 2, kind: 'firm', mw: 50 },
  { bus: 1, kind: 'flexible', mw: 30, risk: 0.05 },
];

/** Sets up an auction file's auction through the SDK, with the projects and valuations that it has. */
export async function stage(url, { bidders, ...auction }, clientOptions = {}) {
  const clientFor = (token) => new HeadroomClient({ url, token, ...clientOptions });
  const operator = clientFor(OPERATOR_TOKEN);
  const { id } = await operator.auctions.create({
    name: 'Test',
    ...(!auction.envelope && { products: PRODUCTS }),
    ...auction,
  });
  const seats = [];
  for (const { projects, valuation, ...bidder } of bidders) {
    const invitation = await operator.auctions.addBidder(id, bidder);
    const client = clientFor(invitation.token);
    if (projects) await client.projects.declare(id, projects);
    if (valuation) await client.bidder.lodgeValuation(id, valuation);
    seats.push({ ...invitation, client, valuation });
  }
  const auditorToken = (await operator.auctions.addAuditor(id, { name: 'Auditor' })).token;
  return { id, operator, seats, auditorToken, auditor: clientFor(auditorToken) };
}

/** Returns a function that joins an auction. Its sessions are closed after each test. */
export function useSessions() {
  const sessions = [];
  afterEach(() => sessions.splice(0).forEach((session) => session.close()));
  return async (client, ...args) => {
    const session = await client.join(...args);
    sessions.push(session);
    return session;
  };
}

/** The list to which the session's numbered events are added as they come. */
export function eventsOf(session) {
  const events = [];
  session.on('event', (event) => events.push(event));
  return events;
}
