import type { Envelope } from '@headroom/client-sdk';
import { useIdentity } from '../access/identity';
import { OffersTable } from '../formats/projects/on-sale';
import { UploadButton } from '../ui/file-buttons';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';

/** For an envelope that was worked out elsewhere. */
export function EnvelopeUpload({
  value,
  onChange,
}: {
  value: Envelope | null;
  onChange: (envelope: Envelope) => void;
}) {
  const { tables } = useIdentity().client;
  return (
    <Panel
      title="On offer"
      hint="No study backs this, so the record cannot show that the network can deliver it."
      isFlush
      actions={
        <UploadButton
          size="xs"
          accept=".json"
          onFile={(file) => tables.envelope(file).then(onChange)}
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
