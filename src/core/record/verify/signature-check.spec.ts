import {
  finishedAuction,
  RecordedAuction,
  signerNamed,
} from '../../../../test/record/recorded-auction';
import { endText } from '../export-format';
import { KeyRing } from './key-ring';

const OTHER_HASH = 'ab'.repeat(32);
const checkpointOf = (draft, round) => draft.line({ round, isFinal: false });
const finalOf = (draft) => draft.line({ isFinal: true });
const endOf = (draft) => draft.lines.at(-1);

describe.each([
  ['The checkpoint', (draft) => checkpointOf(draft, 2)],
  ['The checkpoint', finalOf],
  ['The end line', endOf],
])('%s (%#)', (name, lineOf) => {
  const faultWith = async (fields) =>
    (await finishedAuction()).faultAfter((draft) => Object.assign(lineOf(draft), fields));

  it('must bear a signature of its own text', async () => {
    const afterSigning = signerNamed('operator').sign('something else');
    expect(await faultWith({ afterSigning })).toBe(
      `${name} has a signature that does not match it`,
    );
  });

  it('must be signed by a known key', async () => {
    const signer = signerNamed('stranger');
    expect(await faultWith({ signer })).toBe(
      `${name} is signed with key ${signer.key.keyId}, which is not in the export and was not given`,
    );
  });

  it.each([
    [{ rootHash: OTHER_HASH }, 'was signed for other entries than those before it'],
    [{ size: 3 }, 'was signed for other entries than those before it'],
    [{ auctionId: 'autumn' }, 'is for another auction'],
  ])('must not be signed for %j', async (beforeSigning, fault) => {
    expect(await faultWith({ beforeSigning })).toBe(`${name} ${fault}`);
  });
});

it('the end line signs the text that the format defines', () => {
  const body = { size: 1, rootHash: 'r', linesHash: 'l', auctionId: 'a', keyId: 'not signed' };
  expect(endText(body)).toBe(
    'headroom export 1\n{"auctionId":"a","linesHash":"l","rootHash":"r","size":1}',
  );
});

describe('checkpoints', () => {
  it.each([
    [
      'one for another round',
      (draft) => (checkpointOf(draft, 2).data.round = 1),
      'The checkpoint is for round 1, but follows round 2',
    ],
    [
      'a close without one',
      (draft) => draft.drop(checkpointOf(draft, 2).data),
      'The close of round 2 has no checkpoint',
    ],
    [
      'one that comes an entry late',
      (draft) => {
        const line = checkpointOf(draft, 1);
        draft.drop(line.data);
        draft.insertAfter(draft.data({ type: 'equilibrium-checked' }), line);
      },
      'The close of round 1 has no checkpoint',
    ],
    [
      'a last close without one',
      (draft) => draft.cutAt(checkpointOf(draft, 2).data),
      'The close of round 2 has no checkpoint',
    ],
    [
      'an early one that is marked final',
      (draft) => (checkpointOf(draft, 1).data.isFinal = true),
      'The checkpoint is marked final, but the record is not finished',
    ],
    [
      'an entry after the final one',
      (draft) => draft.insertAfter(finalOf(draft).data, draft.line({ type: 'access-changed' })),
      'An entry follows the final checkpoint',
    ],
  ])('%s is a fault', async (_, change, fault) => {
    expect(await (await finishedAuction()).faultAfter(change)).toBe(fault);
  });

  it('has one spelling of a signature', async () => {
    const unpadded = (draft) => {
      const line = checkpointOf(draft, 1);
      line.afterSigning = { signature: line.data.signature.replace(/=+$/, '') };
    };
    expect(await (await finishedAuction()).faultAfter(unpadded)).toMatch('does not match it');
  });
});

describe('keys', () => {
  const [operator, successor, stranger] = ['operator', 'successor', 'stranger'].map(signerNamed);
  const [operatorId, successorId, strangerId] = [operator, successor, stranger].map(
    ({ key }) => key.keyId,
  );
  const exportedBySuccessor = (draft) => {
    draft.insertAfter(draft.lines[1].data, { type: 'key', data: successor.key });
    endOf(draft).signer = successor;
  };

  it.each([
    [{ publicKey: stranger.key.publicKey }, `The id ${operatorId} is not that of its key`],
    [{ publicKey: 'AAAA' }, `Key ${operatorId} is not an Ed25519 public key`],
  ])('refuses a key line with %j', async (fields, fault) => {
    const change = (draft) => Object.assign(draft.lines[1].data, fields);
    expect(await new RecordedAuction().faultAfter(change)).toBe(fault);
  });

  it('refuses a second key under a known id', () => {
    const ring = new KeyRing([stranger.key]);
    // Nobody can make such a pair for a test, so the first is put under the other's id by hand.
    ring.keys.set(operatorId, ring.keys.get(strangerId));
    expect(() => ring.add(operator.key)).toThrow(`Two different keys have the id ${operatorId}`);
  });

  it('says that keys from the file itself prove nothing', async () => {
    const auction = await finishedAuction();
    const { checked, notChecked } = await auction.verify({ change: exportedBySuccessor, keys: [] });
    expect(checked.join()).not.toMatch('that you gave');
    expect(notChecked[0]).toBe(
      `Whose signatures these are: keys ${operatorId}, ${successorId} came from the file itself. Give the published key with --key.`,
    );
  });

  it('refuses an export that none of the given keys has signed', async () => {
    expect(await (await finishedAuction()).faultAfter(undefined, { keys: [stranger.key] })).toBe(
      `The export is signed with key ${operatorId}, and you gave key ${strangerId}`,
    );
  });

  it.each([
    [operator, successorId],
    [successor, operatorId],
  ])('takes the key of the final checkpoint or of the end line (%#)', async ({ key }, otherId) => {
    const auction = await finishedAuction();
    const { fault, notChecked } = await auction.verify({
      change: exportedBySuccessor,
      keys: [key],
    });
    expect(fault).toBeNull();
    expect(notChecked[0]).toBe(`Who else signed: key ${otherId} came from the file itself.`);
  });

  it('does not take the key of an earlier checkpoint, or of none', async () => {
    const auction = new RecordedAuction();
    const fault = `The export is signed with key ${successorId}, and you gave key ${operatorId}`;
    expect(await auction.faultAfter(exportedBySuccessor)).toBe(fault);
    await auction.play({ 1: { 1: 1 } });
    expect(await auction.faultAfter(exportedBySuccessor)).toBe(fault);
  });
});
