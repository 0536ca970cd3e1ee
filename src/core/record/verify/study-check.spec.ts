import { canonicalJson } from '@headroom/client-sdk';
import { exportedStudy, RecordedAuction } from '../../../../test/record/recorded-auction';
import { NETWORK } from '../../../../test/record/small-study';
import { parseStudySpec, runStudy } from '../../capacity';
import { CORRECTIONS, MODEL_VERSION } from '../../capacity/model-versions';
import { sha256Hex } from '../../common/hashing';
import { invalid } from '../../common/refusal';
import { readProfile } from '../../files/tables';
import { readNetwork } from '../../grid/readers';
import { figuresSideBySide } from './product-comparison';

const HOURS = Array.from({ length: 24 }, (_, hour) => {
  const time = new Date(Date.UTC(2030, 0, 1, hour)).toISOString();
  return `${time},${hour === 18 ? 176 : 160}\n`;
});
const PROFILE = { name: 'load.csv', bytes: Buffer.from(`time,area 1\n${HOURS.join('')}`) };

/** An auction of a study with four products: firm and then flexible, at buses 2 and 3. */
async function studiedAuction({ profile = null, modelVersion = MODEL_VERSION } = {}) {
  const network = { name: 'fork.m', bytes: Buffer.from(NETWORK) };
  const requests = [2, 3].map((bus) => ({ bus, mw: 150 }));
  const spec = parseStudySpec({ requests, risk: 0.2, uncertainty: { scenarios: 100 } });
  const { products } = await runStudy({
    network: readNetwork(network),
    profile: profile ? await readProfile(profile) : undefined,
    spec,
  });
  const { origin, lines } = exportedStudy({ network, profile, spec });
  return new RecordedAuction({ study: { products, origin: { ...origin, modelVersion }, lines } });
}

const createdIn = (draft) => draft.data({ type: 'auction-created' });
const selling = (number, fields) => (draft) =>
  Object.assign(createdIn(draft).products[number - 1], fields);
const withoutLines = (isDropped) => (draft) =>
  (draft.lines = draft.lines.filter((line) => !isDropped(line)));
const askingAtBus9 = (draft) => {
  const spec = draft.data({ objective: 'fair' });
  spec.requests.push({ bus: 9, mw: 1 });
  createdIn(draft).study.specSha256 = sha256Hex(canonicalJson(spec));
};

describe('the study, run again', () => {
  it.each([[null], [PROFILE]])('gives the products on sale (%#)', async (profile) => {
    expect((await (await studiedAuction({ profile })).verify()).checked).toContain(
      `The study, run again on fork.m (SHA-256 ${sha256Hex(NETWORK)}), gives the 4 products on sale.`,
    );
  });

  it.each([{ mw: 95.001 }, { mw: 94.999 }, { reserve: '5.00' }])('allows %j', async (fields) => {
    expect(await (await studiedAuction()).faultAfter(selling(1, fields))).toBeNull();
  });

  it.each([
    [1, { mw: 95.002 }, 'as 95.002 MW firm at bus 2, but the study gives 95 MW firm at bus 2'],
    [1, { mw: 94.998 }, 'as 94.998 MW firm at bus 2, but'],
    [1, { bus: 3 }, 'as 95 MW firm at bus 3, but'],
    [1, { kind: 'flexible', risk: 0.2 }, 'as 95 MW flexible at bus 2 with risk 0.2, but'],
    [3, { risk: 0.01 }, 'with risk 0.01, but'],
    [1, { busName: 'Harbour' }, 'with busName "Harbour", but the study gives none'],
    [1, { interruption: { probability: 0 } }, 'with other interruptions than the study gives'],
    [3, { interruption: { probability: 0 } }, 'with other interruptions'],
    [3, { interruption: undefined }, 'with other interruptions'],
  ])('refuses product %i with %j', async (number, fields, fault) => {
    const message = await (await studiedAuction()).faultAfter(selling(number, fields));
    expect(message).toMatch(new RegExp(`^Product ${number} was sold .*${fault}`));
  });

  it('refuses a figure for interruptions that the study never gave', async () => {
    const change = (draft) => (createdIn(draft).products[2].interruption.hoursPerYear = 0);
    expect(await (await studiedAuction()).faultAfter(change)).toMatch('other interruptions');
  });

  it('holds each figure for interruptions to a thousandth, of itself if it is above 1', async () => {
    const auction = await studiedAuction({ profile: PROFILE });
    const faultAfter = (edit) =>
      auction.faultAfter((draft) => edit(createdIn(draft).products[2].interruption));
    expect(await faultAfter((outlook) => (outlook.probability += 0.0009))).toBeNull();
    expect(await faultAfter((outlook) => (outlook.hoursPerYear *= 1.0009))).toBeNull();
    expect(await faultAfter((outlook) => (outlook.probability += 0.0011))).toMatch('interruptions');
    expect(await faultAfter((outlook) => (outlook.hoursPerYear *= 0.9989))).toMatch(
      'interruptions',
    );
  });

  it.each([
    ['The auction has 3 products, but the study gives 4', (d) => createdIn(d).products.pop()],
    [
      'The auction has 5 products, but the study gives 4',
      (d) => createdIn(d).products.push({ ...createdIn(d).products[0], number: 5 }),
    ],
    ...['network', 'profile'].flatMap((role) => [
      [
        `The export's ${role} is not the one that the auction was created from`,
        (d) => (d.data({ role }).base64 = 'Cg=='),
      ],
      [`The export lacks the auction's ${role}`, withoutLines(({ data }) => data.role === role)],
      [`The export holds more than one ${role}`, (d) => (d.data({ role }).name = 'other')],
    ]),
    [
      "The export's study spec is not the one that the auction was created from",
      (d) => (d.data({ objective: 'fair' }).uncertainty.seed = 2),
    ],
    ["The export's network is not the one", (d) => (createdIn(d).study = null)],
    ['study.specSha256 must be a SHA-256', (d) => (createdIn(d).study.specSha256 = '')],
    ...[(hash) => `0${hash}`, (hash) => [hash]].map((spoil) => [
      'study.networkSha256 must be a SHA-256',
      (d) => (createdIn(d).study.networkSha256 = spoil(createdIn(d).study.networkSha256)),
    ]),
    ['study.modelVersion must be a whole number', (d) => (createdIn(d).study.modelVersion = '1')],
    ['The study cannot be run again: ', askingAtBus9],
  ])('fails with "%s" (%#)', async (fault, change) => {
    const auction = await studiedAuction({ profile: PROFILE });
    expect(await auction.faultAfter(change)).toContain(fault);
  });
});

describe('a study of an older model', () => {
  const REASON = 'Earlier versions misread forks.';
  const INFLATED =
    'Product 1 was sold as 96 MW firm at bus 2, but the study gives 95 MW firm at bus 2';
  const inflated = selling(1, { mw: 96 });
  const realCorrections = [...CORRECTIONS];
  const correctWith = (...corrections) => CORRECTIONS.splice(0, Infinity, ...corrections);
  const correction = (touches) => ({ version: 2, reason: REASON, touches });

  beforeEach(() => void correctWith(correction(({ network }) => network.name === 'fork.m')));
  afterEach(() => void correctWith(...realCorrections));

  it('is checked if it still gives the same products', async () => {
    const { checked, notices } = await (await studiedAuction({ modelVersion: 1 })).verify();
    expect(checked.join()).toMatch('The study, run again');
    expect(notices).toEqual([]);
  });

  it('is not checked if a correction has moved them, and the record stays valid', async () => {
    const auction = await studiedAuction();
    const change = (draft) => inflated(draft) && delete createdIn(draft).study.modelVersion;
    const { isValid, checked, notChecked, notices } = await auction.verify({ change });
    expect(isValid).toBe(true);
    expect(checked.join()).not.toMatch('The study');
    expect(notChecked[0]).toMatch(
      'Whether the network can carry the products: the study is of model version 1, which has since been corrected. ' +
        `${REASON} ${INFLATED}. Side by side: firm at bus 2, 96 MW sold and 95 MW today; firm at bus 3, 87 MW sold and 87 MW today; flexible`,
    );
    expect(notices).toEqual([
      { code: 'study-corrected', message: expect.stringMatching('compare') },
    ]);
  });

  it('is not checked if it is now refused', async () => {
    const auction = await studiedAuction({ modelVersion: 1 });
    const { notChecked } = await auction.verify({ change: askingAtBus9 });
    expect(notChecked[0]).toMatch(/misread forks\. The study cannot be run again: .*9/);
    expect(notChecked[0]).not.toMatch('Side by side');
  });

  it.each([
    ['does not touch its inputs', 1, () => false],
    ['cannot read its inputs', 1, () => Promise.reject(invalid('Unreadable'))],
    ['was in its version already', 2, () => true],
  ])('is no way out if the correction %s', async (_, modelVersion, touches) => {
    correctWith(correction(touches));
    expect(await (await studiedAuction({ modelVersion })).faultAfter(inflated)).toBe(INFLATED);
  });

  it.each([[null], [PROFILE]])('is no way out on ordinary inputs (%#)', async (profile) => {
    correctWith(...realCorrections);
    const auction = await studiedAuction({ profile, modelVersion: 1 });
    expect(await auction.faultAfter(inflated)).toMatch('Product 1 was sold as 96 MW');
  });

  it('never excuses selling more than was asked for', async () => {
    const auction = await studiedAuction({ modelVersion: 1 });
    const sellingAtBus2 = (mw) => (draft) => [1, 3].map((n) => selling(n, { mw: mw / 2 })(draft));
    expect(await auction.faultAfter(sellingAtBus2(150))).toBeNull();
    expect(await auction.faultAfter(sellingAtBus2(150.002))).toBe(
      '150.002 MW were sold at bus 2, but the study was asked for 150 MW there',
    );
    expect(await auction.faultAfter(selling(1, { bus: 1 }))).toMatch('asked for 0 MW there');
  });

  it('is no way out for a version that does not exist yet', async () => {
    const auction = await studiedAuction({ modelVersion: MODEL_VERSION + 1 });
    expect(await auction.faultAfter()).toMatch('verify with a newer release');
  });

  it('shows the 20 figures that moved most', () => {
    const firm = (bus, mw) => ({ bus, kind: 'firm', mw });
    const sold = Array.from({ length: 21 }, (_, place) => firm(place + 1, place + 1));
    const figures = figuresSideBySide(sold, [firm(21, 21), firm(30, 19.5)]).split('; ');
    expect(figures.slice(0, 2)).toEqual([
      'firm at bus 20, 20 MW sold and 0 MW today',
      'firm at bus 30, 0 MW sold and 19.5 MW today',
    ]);
    expect(figures.slice(20)).toEqual(['and 2 more']);
    expect(figuresSideBySide([firm(1, 1)], [])).toBe('firm at bus 1, 1 MW sold and 0 MW today');
  });
});

describe('a selection from the study', () => {
  /** Sells these [product, MW] of the study in place of its own four products. */
  async function faultOfSelling(lots, { isSelection = true, ...fields } = {}) {
    return (await studiedAuction()).faultAfter((draft) => {
      const created = createdIn(draft);
      const studied = created.products;
      created.study.isSelection = isSelection || undefined;
      created.products = lots.map(([number, mw], place) => ({
        ...studied[number - 1],
        number: place + 1,
        mw,
        ...fields,
      }));
    });
  }

  it('may split a product, cut one down and drop the rest, if the record says so', async () => {
    const lots = [
      [1, 60],
      [1, 35.001],
      [4, 1],
    ];
    expect(await faultOfSelling(lots)).toBeNull();
    expect(await faultOfSelling(lots, { isSelection: false })).toContain('Product 1 was sold as');
  });

  it.each([
    [
      [
        [1, 60],
        [1, 35.002],
      ],
      {},
      '95.002 MW firm at bus 2 is more than the 95 MW',
    ],
    [[[1, 5]], { bus: 1 }, 'the study gives nothing firm at bus 1'],
    [[[1, 5]], { busName: 'Harbour' }, 'with busName "Harbour"'],
    [[[4, 1]], { risk: 0.01 }, 'with risk 0.01'],
  ])('may not sell more, or other, than the study gives (%#)', async (lots, fields, message) => {
    expect(await faultOfSelling(lots, fields)).toContain(message);
  });
});

describe('a corrected sale', () => {
  async function corrected(mw) {
    const auction = await studiedAuction();
    auction.do('correct', {
      correction: { products: [{ ...auction.state.book.products[0], mw }] },
    });
    return auction;
  }

  it('must be part of the study too', async () => {
    expect(await (await corrected(60)).faultAfter()).toBeNull();
    expect(await (await corrected(96)).faultAfter()).toContain('is more than the 95 MW');
  });

  it('voids the valuations only if the capacity changed', async () => {
    for (const [change, verdict] of [
      [{ reserve: '2.00' }, 'holds'],
      [{ mw: 5 }, 'unverifiable'],
    ]) {
      const auction = new RecordedAuction({ bidders: [{ values: [0, 0] }] });
      const products = auction.state.book.products.map((product) => ({ ...product, ...change }));
      auction.do('correct', { correction: { products } });
      await auction.play();
      expect((await auction.verify()).checked.join()).toMatch(`last verdict is "${verdict}"`);
    }
  });

  it('may change its name alone', async () => {
    const auction = await studiedAuction();
    auction.do('correct', { correction: { name: 'Autumn window' } });
    expect((await auction.verify()).checked.join()).toMatch('gives the 4 products on sale');
  });

  it('cannot keep valuations alive, or go unannounced', async () => {
    const auction = await corrected(60);
    const denying = (draft) => (draft.data({ type: 'auction-corrected' }).changesCapacity = false);
    expect(await auction.faultAfter(denying)).toContain('changesCapacity is false');
    const silent = withoutLines(({ data }) => data.type === 'announcement-made');
    expect(await auction.faultAfter(silent)).toContain('announcement-made must follow');
  });
});
