import { canonicalJson, receiptText } from './signed-text';

test("a receipt's text is its body in canonical JSON, whatever else it comes with", () => {
  const body = {
    round: 12,
    submissionId: '6f1c7a0e-52b4-4f0a-9d55-0c3e8b7a1d20',
    auctionId: 'b0a5d3c2-7e19-4c86-8f41-2a6d9e0c5b73',
    receivedAt: '2030-01-31T09:00:00.000Z',
    ordinal: 3,
    contentHash: 'ab'.repeat(32),
    bidder: 2,
  };

  expect(receiptText({ ...body, keyId: 'k', signature: 's' })).toBe(
    `headroom receipt 1\n${canonicalJson(body)}`,
  );
});
