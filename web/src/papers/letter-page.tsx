import { type AwardLetter, hasCode, parseMoney } from '@headroom/client-sdk';
import { Button, Group, Stack } from '@mantine/core';
import { Printer } from 'lucide-react';
import { useParams } from 'react-router';
import { useIdentity } from '../access/identity';
import { useLoad } from '../api/use-load';
import { auctionPath } from '../auction/live-auction';
import { money, moneyIn, mw } from '../wording/figures';
import { readable } from '../wording/server-text';
import { dateTime } from '../wording/times';
import { Fact, Facts, Hash, Sentences } from '../ui/facts';
import { TextLink } from '../ui/links';
import { Loaded } from '../ui/states';
import classes from './letter.module.css';
import { SealFacts } from './seal-facts';

const SEAL_TRIES = 5;
const DUE = { once: ', due once', yearly: ', due in each year of the term' };

function Awards({ awards, currency }: AwardLetter) {
  return (
    <table aria-label="Awards">
      <thead>
        <tr>
          <th>Award</th>
          <th>Capacity</th>
          <th>Price{currency && ` (${currency})`}</th>
        </tr>
      </thead>
      <tbody>
        {awards.map((award, place) => (
          <tr key={place}>
            <td>
              <b>
                {award.title}: {award.where}
              </b>
              <br />
              {award.when} {award.firmness}
            </td>
            <td>
              {mw(award.mw)} {award.kind}
            </td>
            <td>{money(award.price)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Owed({ currency, price, payment, withdrawalCharges, deposit }: AwardLetter) {
  return (
    <Facts>
      <Fact label="For the awards">
        <b>{moneyIn(currency, price)}</b>
        {payment && DUE[payment]}
      </Fact>
      {parseMoney(withdrawalCharges) > 0n && (
        <Fact label="For withdrawn bids">
          <b>{moneyIn(currency, withdrawalCharges)}</b>, due once
        </Fact>
      )}
      {deposit && <Fact label="Deposit">{moneyIn(currency, deposit)}, not deducted above</Fact>}
    </Facts>
  );
}

function Signature({ party }: { party: string }) {
  return (
    <div>
      <b>For {party}</b>
      <p>Signature</p>
      <p>Name and position</p>
      <p>Date</p>
    </div>
  );
}

function Letter({ letter }: { letter: AwardLetter }) {
  const { name, auctionName, isRehearsal, documents, seal } = letter;
  const rehearsalMark = isRehearsal && (
    <p className={classes.rehearsal}>Rehearsal: this letter awards nothing, and nothing is owed</p>
  );
  const lists = {
    Terms: letter.terms.map(readable),
    'What was studied': letter.studied,
    'What was not studied': letter.notStudied,
  };
  return (
    <article className={classes.letter}>
      <title>{`${isRehearsal ? 'Rehearsal: ' : ''}Award letter for ${name} · ${auctionName}`}</title>
      {rehearsalMark}
      <h1>Award of capacity</h1>
      <p>
        To <b>{name}</b>, bidder {letter.bidder} in the auction <b>{auctionName}</b>, whose record
        was sealed on {dateTime(seal.at)}.
      </p>
      <Awards {...letter} />
      <section>
        <h2>What is owed</h2>
        <Owed {...letter} />
      </section>
      {Object.entries(lists).map(
        ([title, items]) =>
          items.length > 0 && (
            <section key={title}>
              <h2>{title}</h2>
              <Sentences items={items} />
            </section>
          ),
      )}
      {documents.length > 0 && (
        <section>
          <h2>Documents of the terms, each with its SHA-256</h2>
          {documents.map((document, place) => (
            <p key={place}>
              {document.name}
              <br />
              <Hash>{document.sha256}</Hash>
            </p>
          ))}
        </section>
      )}
      <section>
        <h2>The record’s seal</h2>
        <SealFacts seal={seal} />
        {rehearsalMark}
        <div className={classes.signatures}>
          <Signature party="the operator" />
          <Signature party={name} />
        </div>
      </section>
    </article>
  );
}

/** A page of its own, so that nothing of the auction's screens is printed with it. */
export function LetterPage() {
  const { party } = useIdentity();
  const { auctionId = party.auctionId ?? '', bidder } = useParams();
  const letter = useLoad(
    ['letter', auctionId, bidder],
    ({ papers }) => papers.letter(auctionId, Number(bidder)),
    // The record is sealed a moment after the end.
    {
      retry: (tries, error) => hasCode(error, 'wrong-state') && tries < SEAL_TRIES,
      retryDelay: 1000,
    },
  );
  return (
    <Stack className={classes.page}>
      <Group justify="space-between" className="no-print">
        <TextLink to={auctionPath({ id: auctionId }, 'result')}>‹ Result</TextLink>
        <Button leftSection={<Printer size={15} />} disabled={!letter.data} onClick={() => print()}>
          Print the letter
        </Button>
      </Group>
      <Loaded query={letter}>{(data) => <Letter letter={data} />}</Loaded>
    </Stack>
  );
}
