import type { Checkpoint } from '@headroom/client-sdk';
import { count } from '../wording/figures';
import { dateTime } from '../wording/times';
import { Fact, Facts, Hash } from '../ui/facts';

export function SealFacts({ seal }: { seal: Checkpoint }) {
  return (
    <Facts>
      <Fact label="Auction">
        <Hash>{seal.auctionId}</Hash>
      </Fact>
      <Fact label="Sealed">
        {dateTime(seal.at)}, with {count(seal.size, 'entry', 'entries')}
      </Fact>
      <Fact label="Root hash">
        <Hash>{seal.rootHash}</Hash>
      </Fact>
      <Fact label="Signing key">
        <Hash>{seal.keyId}</Hash>
      </Fact>
      <Fact label="Signature">
        <Hash>{seal.signature}</Hash>
      </Fact>
    </Facts>
  );
}
