import { selectedEnvelope } from '@headroom/client-sdk';
import { exportedStudy, RecordedAuction } from '../../../../test/record/recorded-auction';
import { NETWORK } from '../../../../test/record/small-study';
import { parseStudySpec, runStudy } from '../../capacity';
import { envelopeOf } from '../../capacity/envelope/envelope';
import { readNetwork } from '../../grid/readers';
import { plansText } from '../export-format';

const rules = { format: 'projects' };
const createdIn = (draft) => draft.data({ type: 'auction-created' });

describe.each(['balance', 'secure'])('the envelope of a study with dispatch %s', (dispatch) => {
  let study, envelope;
  beforeAll(async () => {
    const network = { name: 'fork.m', bytes: Buffer.from(NETWORK) };
    const requests = [2, 3].map((bus) => ({ bus, mw: 150 }));
    const spec = parseStudySpec({ requests, dispatch, uncertainty: { scenarios: 100 } });
    const inputs = { network: readNetwork(network), spec };
    const result = await runStudy(inputs);
    envelope = await envelopeOf(inputs, { plans: result.plan && [result.plan] });
    study = exportedStudy({ network, spec, plans: plansText(result) });
  });

  const auctionOf = () => new RecordedAuction({ rules, study, envelope });
  const cutDown = (mw) => selectedEnvelope(envelope, { lots: [{ ...envelope.offers[0], mw }] });

  it('is worked out again', async () => {
    expect((await auctionOf().verify()).checked.join()).toMatch('gives the envelope on sale');
    const widening = (draft) => (createdIn(draft).envelope.offers[0].mw += 1);
    expect(await auctionOf().faultAfter(widening)).toMatch(/offer 1/i);
  });

  it('may be cut down in a correction, and never widened', async () => {
    const correctedTo = (part) => {
      const auction = auctionOf();
      auction.do('correct', { correction: { envelope: part } });
      return auction.verify();
    };
    expect((await correctedTo(cutDown(10))).checked.join()).toMatch(
      'gives the envelope that the operator chose to put on sale',
    );
    const widened = cutDown(10);
    widened.offers[0].mw = envelope.offers[0].mw + 1;
    expect((await correctedTo(widened)).fault.message).toMatch('not part of the study');
  });
});
