import { isProjectSnapshot, type AnySnapshot, type StudyResult } from '@headroom/client-sdk';
import { awardsOf, equilibriumTable } from '../auction-report';
import { offersTable } from '../project-report';
import { productsTable } from '../study-report';
import { print, printJson, table } from '../terminal';
import type { DemoAuction } from './auction-step';
import type { PlayedAuction } from './bidding-step';
import type { TemporaryServer } from './temporary-server';

export function printSale(created: AnySnapshot): void {
  print(
    isProjectSnapshot(created)
      ? `\nOffers\n${offersTable(created.offers)}\n`
      : `\nProducts\n${productsTable(created.products)}\n`,
  );
}

export function printResult(study: StudyResult, played: PlayedAuction, asJson = false): void {
  const { last, equilibrium, verification } = played;
  const { round, outcome, currency, bidders = [] } = last;
  const onSale = isProjectSnapshot(last) ? { offers: last.offers } : { products: last.products };
  if (asJson) return printJson({ study, ...onSale, round, outcome, equilibrium, verification });
  print(
    outcome
      ? `\nAwards after ${round} rounds${currency ? `, in ${currency}` : ''}\n${awardsOf(last)}`
      : `\nThe auction was cancelled: ${last.statusReason}`,
    equilibrium ? `Equilibrium check\n${equilibriumTable(equilibrium, bidders)}` : '',
    verification.fault
      ? `The record is NOT VALID: ${verification.fault.message}.`
      : `The record is verified: its signatures hold, every round replays under the rules, ` +
          `and all ${played.receiptCount} of the bots' receipts are in it.`,
  );
}

export function showLinks({ url, operatorToken }: TemporaryServer, auction: DemoAuction): void {
  const link = (token: string) => `${url}/#token=${token}`;
  const [seat] = auction.seats;
  const links = [
    ['Bidder', link(seat.token)],
    ['Operator', link(operatorToken)],
    ['Auditor', link(auction.auditorToken)],
  ];
  print(
    `Round 1 is open. You are ${seat.name}, and each round closes once you have answered.\n` +
      'Your valuation is lodged, so you can take the suggested bids or turn the proxy on.',
    `${table(['Sign in as', 'Link'], links)}\n`,
  );
}
