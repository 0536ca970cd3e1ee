import type { AnyAnswer } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { Lightbulb } from 'lucide-react';
import { auctionPath, useAuction } from '../auction/live-auction';
import { count } from '../wording/figures';
import { TABLE_FILES, UploadButton } from '../ui/file-buttons';
import { LinkButton } from '../ui/links';
import type { Drafting } from './drafting';
import type { RoundDraft } from './outbox';

interface DraftToolsProps<Draft extends RoundDraft, Answer> {
  drafting: Drafting<Draft>;
  draftOf: (round: number, answer: Answer) => Draft;
  /** What the proxy would send. Null without a valuation. */
  suggestion: Answer | null;
  /** The tab on which a valuation is lodged. */
  valuationView: string;
  /** The headings that a spreadsheet of bids must have. */
  columns: string;
  readFile: (file: File) => Promise<Answer>;
}

/** Ways to fill in the whole sheet. None of them submits anything. */
export function DraftTools<Draft extends RoundDraft, Answer extends AnyAnswer>(
  props: DraftToolsProps<Draft, Answer>,
) {
  const { drafting, draftOf, suggestion, valuationView, columns, readFile } = props;
  const { draft, setDraft, lapsed, hasChanges, isSending } = drafting;
  const auction = useAuction();
  const look = { variant: 'default', size: 'xs', disabled: isSending };
  const fillIn = (answer: Answer) => setDraft(draftOf(draft.round, answer));
  return (
    <>
      {suggestion ? (
        <Button {...look} leftSection={<Lightbulb size={15} />} onClick={() => fillIn(suggestion)}>
          Use the suggestion:{' '}
          {suggestion.bids.length > 0 ? count(suggestion.bids.length, 'bid') : 'pass'}
        </Button>
      ) : (
        <LinkButton
          variant="default"
          size="xs"
          leftSection={<Lightbulb size={15} />}
          to={auctionPath(auction, valuationView)}
        >
          Get suggestions
        </LinkButton>
      )}

      <UploadButton
        {...look}
        accept={TABLE_FILES}
        title={`A spreadsheet with the columns ${columns}`}
        onFile={(file) => readFile(file).then(fillIn)}
      >
        Upload bids
      </UploadButton>
      <Button
        {...look}
        disabled={isSending || !(hasChanges || lapsed)}
        onClick={() => setDraft(null)}
      >
        Reset
      </Button>
    </>
  );
}
