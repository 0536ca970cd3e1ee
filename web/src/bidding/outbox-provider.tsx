import { hasCode, type HeadroomError, newSubmissionId } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { Send } from 'lucide-react';
import { type PropsWithChildren, useEffect } from 'react';
import { useLiveAuction } from '../auction/live-auction';
import { Note } from '../ui/tones';
import { useStored } from '../ui/use-stored';
import { isInDoubt, type Outbox, OutboxContext, type Outgoing, type RoundDraft } from './outbox';

function OutgoingNote({
  outgoing,
  onChange,
}: {
  outgoing: Outgoing;
  onChange: (next: Outgoing | null) => void;
}) {
  const { connection, format } = useLiveAuction();
  const { round, answer, failure } = outgoing;
  const what = `Your answer for round ${round} (${format.summaryOf(answer)})`;
  if (!failure) {
    return (
      <Note tone="warn" icon={Send} title="Not confirmed yet">
        {what}{' '}
        {connection === 'connected'
          ? 'is on its way'
          : 'goes out as soon as the connection is back'}
        . Do not count on it until you see its receipt.
      </Note>
    );
  }
  if (isInDoubt(outgoing)) {
    const again = (
      <Button onClick={() => onChange({ ...outgoing, failure: undefined })}>Send it again</Button>
    );
    return (
      <Note tone="bad" title={`${what} is not confirmed`} action={again}>
        {failure.message}. Sending it again cannot make it count twice.
      </Note>
    );
  }
  const dismiss = (
    <Button variant="default" size="xs" onClick={() => onChange(null)}>
      Dismiss
    </Button>
  );
  return (
    <Note tone="bad" title={`${what} was refused`} action={dismiss}>
      {failure.message}. Any answer that was accepted before it still stands.
    </Note>
  );
}

/**
 * A submission is stored before it is sent, and stays stored until it has a receipt or a refusal.
 * After a reload it is sent again under the same id, which tells what became of it.
 */
export function OutboxProvider({ children }: PropsWithChildren) {
  const { session } = useLiveAuction();
  const [draft, setDraft] = useStored<RoundDraft | null>('headroom:draft', null);
  const [outgoing, setOutgoing] = useStored<Outgoing | null>('headroom:outgoing', null);

  useEffect(() => {
    if (!outgoing || outgoing.failure) return undefined;
    let isCurrent = true;
    const { round, submissionId, answer } = outgoing;
    session.bid({ ...answer, round, submissionId }).then(
      () => {
        if (!isCurrent) return;
        setDraft(null);
        setOutgoing(null);
      },
      (error: HeadroomError) => {
        if (!isCurrent || hasCode(error, 'closed', 'unauthenticated')) return;
        setOutgoing({
          ...outgoing,
          failure: { code: error.code ?? 'internal', message: error.message },
        });
      },
    );
    return () => void (isCurrent = false);
  }, [session, outgoing, setDraft, setOutgoing]);

  const send: Outbox['send'] = (round, answer) => {
    setOutgoing({ round, answer, submissionId: newSubmissionId() });
    scrollTo(0, 0);
  };
  return (
    <OutboxContext value={{ draft, setDraft, outgoing, send }}>
      {outgoing && <OutgoingNote outgoing={outgoing} onChange={setOutgoing} />}
      {children}
    </OutboxContext>
  );
}
