import type { Product, StudyResult } from '@headroom/client-sdk';
import { equilibriumTable, outcomeTable } from '../auction-report';
import { productsTable } from '../study-report';
import { print, printJson, table } from '../terminal';
import type { DemoAuction } from './auction-step';
import type { PlayedAuction } from './bidding-step';
import type { TemporaryServer } from './temporary-server';

export function printProducts(products: Product[]): void {
  print(`\nProducts\n${productsTable(products)}\n`);
}

export function printResult(study: StudyResult, played: PlayedAuction, asJson = false): void {
  const { last, equilibrium, verification } = played;
  const { products, round, outcome, bidders = [] } = last;
  if (asJson) return printJson({ study, products, round, outcome, equilibrium, verification });
  print(
    outcome
      ? `\nAwards after ${round} rounds\n${outcomeTable(outcome)}`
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
