import type { Envelope, Offer } from '@headroom/client-sdk';
import { OffersTable } from '../formats/projects/on-sale';
import { UploadButton } from '../ui/file-buttons';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';

/** Enough to show it. The server checks the rest when the auction is created. */
function readEnvelope(text: string): Envelope {
  const { offers, limits } = (JSON.parse(text) ?? {}) as Partial<Envelope>;
  const isDay = (date: unknown) =>
    date == null || (typeof date === 'string' && !isNaN(Date.parse(date)));
  const isOffer = (offer: Offer | null) =>
    typeof offer?.mw === 'number' && isDay(offer.from) && isDay(offer.until);
  if (Array.isArray(offers) && offers.every(isOffer) && Array.isArray(limits))
    return { offers, limits };
  throw new Error('It must hold "offers" and "limits", as headroom study --envelope writes them');
}

/** For an envelope that was worked out elsewhere. */
export function EnvelopeUpload({
  value,
  onChange,
}: {
  value: Envelope | null;
  onChange: (envelope: Envelope) => void;
}) {
  return (
    <Panel
      title="On offer"
      hint="No study backs this, so the record cannot show that the network can deliver it."
      isFlush
      actions={
        <UploadButton
          size="xs"
          accept=".json"
          onFile={async (file) => onChange(readEnvelope(await file.text()))}
        >
          Upload an envelope
        </UploadButton>
      }
    >
      {value ? (
        <OffersTable offers={value.offers} />
      ) : (
        <Empty title="No envelope yet">
          It is a JSON file of offers, and of the limits that they share.
        </Empty>
      )}
    </Panel>
  );
}
