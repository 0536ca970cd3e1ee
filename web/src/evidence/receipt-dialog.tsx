import type { AcceptedSubmission, AnyAnswer, SubmissionSource } from '@headroom/client-sdk';
import { Modal, Stack } from '@mantine/core';
import { useFormat } from '../auction/live-auction';
import { capitalised } from '../wording/names';
import { dateTime } from '../wording/times';
import { DialogButton } from '../ui/dialog-button';
import { Fact, Facts, Hash } from '../ui/facts';
import type { DialogProps } from '../ui/form-dialog';

export function sourceOf(source: SubmissionSource): string {
  return source.kind === 'operator'
    ? `${source.by}, an operator (${source.reason})`
    : `the ${source.kind}`;
}

function ReceiptDialog({
  submission,
  onClose,
}: DialogProps & { submission: AcceptedSubmission<AnyAnswer> }) {
  const { receipt, answer, source } = submission;
  const { AnswerTable, summaryOf } = useFormat();
  return (
    <Modal
      opened
      size="lg"
      title={`Receipt ${receipt.ordinal}, round ${receipt.round}`}
      onClose={onClose}
    >
      <Stack>
        <div>
          <AnswerTable answer={answer} bidder={receipt.bidder} />
        </div>
        <Facts>
          <Fact label="Answer">{capitalised(summaryOf(answer))}</Fact>
          <Fact label="Accepted">{dateTime(receipt.receivedAt)}</Fact>
          <Fact label="Sent by">{capitalised(sourceOf(source))}</Fact>
          <Fact label="Submission">
            <Hash>{receipt.submissionId}</Hash>
          </Fact>
          <Fact label="Content hash">
            <Hash>{receipt.contentHash}</Hash>
          </Fact>
          <Fact label="Signing key">
            <Hash>{receipt.keyId}</Hash>
          </Fact>
          <Fact label="Signature">
            <Hash>{receipt.signature}</Hash>
          </Fact>
        </Facts>
      </Stack>
    </Modal>
  );
}

export function ReceiptButton({ submission }: { submission: AcceptedSubmission<AnyAnswer> }) {
  return (
    <DialogButton
      size="xs"
      dialog={(close) => <ReceiptDialog submission={submission} onClose={close} />}
    >
      Receipt
    </DialogButton>
  );
}
