import { canonicalJson } from '@headroom/client-sdk';
import { exportedStudy, RecordedAuction } from '../../../../test/record/recorded-auction';
import { parseStudySpec, runStudy } from '../../capacity';
import { productsUnderPlans } from '../../capacity/secure/recorded-plan';
import { readNetwork } from '../../grid/readers';
import { planFindings } from './plan-findings';

/** A load between two generators, whose lines are rated 100 and 80 MW. */
const NETWORK = `function mpc = chain
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3   0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 1 100 0 0 0 1 1 0 230 1 1.1 0.9;
  3 2   0 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [1 90 0 0 0 1 100 1 300 0; 3 10 0 0 0 1 100 1 300 0];
mpc.branch = [1 2 0 0.1 0 100 0 0 0 0 1 -360 360; 3 2 0 0.1 0 80 0 0 0 0 1 -360 360];
`;
const file = { name: 'chain.m', bytes: Buffer.from(NETWORK) };
const spec = parseStudySpec({ requests: [{ bus: 2, mw: 150 }], dispatch: 'secure' });
const inputs = { network: readNetwork(file), spec };

function auctionOf(products, plans, { committed = plans } = {}) {
  const exported = (each) =>
    exportedStudy({ network: file, spec, plans: each && canonicalJson(each) });
  const study = { products, origin: exported(committed).origin, lines: exported(plans).lines };
  return new RecordedAuction({ study });
}

const faultOf = (...parts) => auctionOf(...parts).faultAfter(() => {});

describe("a secure study's recorded plan", () => {
  let products, plan;
  beforeAll(async () => ({ products, plan } = await runStudy(inputs)));

  it('is checked, and what the check cannot show is said', async () => {
    const { checked, notChecked } = await auctionOf(products, [plan]).verify();
    expect(checked.join()).toMatch(/1 recorded plan passed .* gives the 2 products on sale/);
    expect(notChecked.join()).toMatch('Whether another plan would give more');
  });

  it('need not be the one that a search finds', async () => {
    const other = structuredClone(plan);
    other.awards = [{ bus: 2, firmMw: 40, totalMw: 40 }];
    for (const it of other.generators) {
      Object.assign(it, { baseMw: 50, firmShare: 0.5, firmRiseMw: 20, flexibleRiseMw: 0 });
    }
    const sold = productsUnderPlans(inputs, [other]);
    expect(sold).toMatchObject([{ kind: 'firm', mw: 40 }]);
    expect(await faultOf(sold, [other])).toBeNull();
    expect(await faultOf(products, [other])).toMatch('but the study gives 40 MW firm');
  });

  it('must be in the export, and be the one committed to', async () => {
    expect(await faultOf(products, null)).toMatch('commits to plans if its study has a secure');
    expect(await faultOf(products, null, { committed: [plan] })).toMatch(
      "lacks the auction's plans",
    );
    const committed = [{ ...plan, boundMw: 1_000 }];
    expect(await faultOf(products, [plan], { committed })).toMatch('is not the one that');
  });

  it('has its incurable overloads named as not checked, by the worst case', () => {
    const notChecked = (...overloadsMw) => {
      const plans = overloadsMw.map((leastOverloadMw) => ({ leastOverloadMw }));
      return planFindings(plans, 'chain.m', 'envelope').notChecked.slice(1);
    };
    expect(notChecked(0, 0)).toEqual([]);
    expect(notChecked(0, 12.5, 3)).toEqual([expect.stringMatching('cure the 12.5 MW')]);
  });

  it('must hold', async () => {
    const unsafe = structuredClone(plan);
    unsafe.generators[0].baseMw -= 5;
    unsafe.generators[1].baseMw += 5;
    expect(await faultOf(products, [unsafe])).toMatch(
      /recorded plan does not hold: .*would overload branch 2 \(3 to 2\), by 5 MW/,
    );
  });
});
