import { type ProductFormat, straightforwardAnswer } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { Lightbulb } from 'lucide-react';
import { useIdentity } from '../../../access/identity';
import { auctionPath, useAuction } from '../../../auction/live-auction';
import { useValuation } from '../../../bidding/use-valuation';
import { count } from '../../../format/figures';
import { TABLE_FILES, UploadButton } from '../../../ui/file-buttons';
import { LinkButton } from '../../../ui/links';
import { type Draft, draftOf } from './draft';

interface DraftToolsProps {
  round: number;
  canReset: boolean;
  isLocked: boolean;
  onChange: (draft: Draft | null) => void;
}

/** Ways to fill in the whole sheet. None of them submits anything. */
export function DraftTools({ round, canReset, isLocked, onChange }: DraftToolsProps) {
  const { tables } = useIdentity().client;
  const auction = useAuction<ProductFormat>();
  const valuation = useValuation<ProductFormat>().data;
  const suggestion = valuation && straightforwardAnswer(auction, valuation);
  const look = { variant: 'default', size: 'xs', disabled: isLocked };

  async function upload(file: File) {
    const answer = await tables.bids(file);
    const named = [...answer.bids.map(({ product }) => product), ...(answer.withdraw ?? [])];
    const unknown = named.find((product) => product > auction.products.length);
    if (unknown) throw new Error(`There is no product ${unknown} in this auction`);
    onChange(draftOf(round, answer));
  }

  return (
    <>
      {suggestion ? (
        <Button
          {...look}
          leftSection={<Lightbulb size={15} />}
          onClick={() => onChange(draftOf(round, suggestion))}
        >
          Use the suggestion:{' '}
          {suggestion.bids.length > 0 ? count(suggestion.bids.length, 'bid') : 'pass'}
        </Button>
      ) : (
        <LinkButton
          variant="default"
          size="xs"
          leftSection={<Lightbulb size={15} />}
          to={auctionPath(auction, 'valuation')}
        >
          Get suggestions
        </LinkButton>
      )}
      <UploadButton
        {...look}
        accept={TABLE_FILES}
        title="A spreadsheet with the columns Product and Amount"
        onFile={upload}
      >
        Upload bids
      </UploadButton>
      <Button {...look} disabled={isLocked || !canReset} onClick={() => onChange(null)}>
        Reset
      </Button>
    </>
  );
}
