import { HeadroomClient } from '@headroom/client-sdk';

export const operatorOf = ({ url, operatorToken }) =>
  new HeadroomClient({ url, token: operatorToken });

/** A line of 100 MW from the source to bus 2, and on from there to bus 3 unless that is left out. */
export function feeder({ ratingMw = 100, hasBus3 = true } = {}) {
  const bus = (number, type, loadMw) => `${number} ${type} ${loadMw} 0 0 0 1 1 0 230 1 1.1 0.9;`;
  const line = (from, to, mw) => `${from} ${to} 0 0.1 0 ${mw} ${mw} ${mw} 0 0 1 -360 360;`;
  const bytes = `function mpc = feeder
    mpc.version = '2';
    mpc.baseMVA = 100;
    mpc.bus = [${bus(1, 3, 0)} ${bus(2, 1, 0)} ${hasBus3 ? bus(3, 1, 0) : ''}];
    mpc.gen = [1 0 0 0 0 1 100 1 5000 0];
    mpc.branch = [${line(1, 2, ratingMw)} ${hasBus3 ? line(2, 3, 1000) : ''}];`;
  return { name: 'feeder.m', bytes };
}

/** A study, once it is done. */
export async function studied({ studies }, networkId, spec) {
  const { id } = await studies.create({ networkId, spec });
  await studies.waitForResult(id);
  return studies.get(id);
}

/** Plays an auction to its end, in which one bidder takes these products. */
export async function play({ auctions }, id, products) {
  if ((await auctions.get(id)).seats.length === 0)
    await auctions.addBidder(id, { name: 'Harbour Data' });
  const bids = products.map(({ number }) => ({ product: number, amount: 5 }));
  await auctions.openRound(id, 1);
  await auctions.submitFor(id, 1, 1, { bids, reason: 'By telephone' });
  if ((await auctions.closeRound(id, 1)).endsAuction) return;
  await auctions.openRound(id, 2);
  await auctions.closeRound(id, 2, { force: true });
}

/** Gives the auction's id. */
export async function sell(operator, study, isWanted = () => true) {
  const { id, products } = await operator.auctions.create({
    name: 'Window',
    studyId: study.id,
    currency: 'EUR',
  });
  await play(operator, id, products.filter(isWanted));
  return id;
}
