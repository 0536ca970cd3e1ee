import { jsonLines } from '@headroom/client-sdk';
import { useIdentity } from '../access/identity';
import { LARGEST_PAGE } from '../api/use-load';
import { useAuction } from '../auction/live-auction';
import { DownloadButton } from '../ui/file-buttons';
import { keptEvidence } from './kept-evidence';

/** The file for `headroom verify --receipts`: what the server lists now, and what this browser kept. */
export function EvidenceDownload() {
  const { client, party } = useIdentity();
  const { id } = useAuction();
  const isBidder = party.role === 'bidder';

  async function content() {
    const kept = keptEvidence(id, party);
    const [submissions, checkpoints] = await Promise.all([
      isBidder ? client.history.submissions(id, LARGEST_PAGE).all() : [],
      client.history.checkpoints(id, LARGEST_PAGE).all(),
    ]).catch((error: unknown) => {
      // A server that will not answer is just when one's own copies matter.
      if (kept.length === 0) throw error;
      return [[], []];
    });
    const listed = new Set(
      [...submissions.map(({ receipt }) => receipt), ...checkpoints].map(
        ({ signature }) => signature,
      ),
    );
    return jsonLines([
      ...submissions,
      ...checkpoints,
      ...kept.filter(({ signature }) => !listed.has(signature)),
    ]);
  }

  return (
    <DownloadButton fileName={isBidder ? 'receipts.jsonl' : 'checkpoints.jsonl'} content={content}>
      {isBidder ? 'Download receipts' : 'Download checkpoints'}
    </DownloadButton>
  );
}
