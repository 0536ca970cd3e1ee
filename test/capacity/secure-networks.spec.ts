import { readFileSync } from 'node:fs';
import { parseStudySpec, runStudy } from '../../src/core/capacity';
import { readNetwork } from '../../src/core/grid/readers';
import studies from '../fixtures/expected/secure.json';
import { describeWithNetworks, sharedPath } from '../support/shared-data';

/** The benchmark runs all nine, and has the reference check each plan. */
const SLOW = ['case1354_pegase-outages', 'case2000_goc', 'case2746wop_k', 'case1354_pegase'];

function study({ network: name, spec }, settings = {}) {
  const network = readNetwork({ name, bytes: readFileSync(sharedPath('networks', name)) });
  return runStudy({ network, spec: parseStudySpec({ ...spec, ...settings }) });
}

describeWithNetworks('a secure dispatch on public networks', () => {
  it.each(studies.filter(({ name }) => !SLOW.includes(name)))(
    'finds the bound and the least overload of $name, and no less than the reference',
    async (entry) => {
      const { referenceFirmMw, boundMw, leastOverloadMw } = entry.expected;
      const { plan, totals } = await study(entry);
      expect(plan.leastOverloadMw).toBeCloseTo(leastOverloadMw, 1);
      if (leastOverloadMw === 0) expect(plan.boundMw).toBeCloseTo(boundMw, 1);
      expect(totals.firmMw).toBeGreaterThanOrEqual(referenceFirmMw);
    },
    120_000,
  );

  it('finds a plan again for all that it sold, with nothing left over', async () => {
    const entry = studies.find(({ name }) => name === 'case1803_snem');
    const { products, sites } = await study(entry);
    const firm = products.filter(({ kind }) => kind === 'firm');
    const commitments = firm.map(({ bus, mw }) => ({ bus, firmMw: mw }));
    const unmet = sites.map(({ bus, requestMw, firmMw }) => ({ bus, mw: requestMw - firmMw }));
    const again = await study(entry, { commitments, requests: unmet.filter(({ mw }) => mw > 1) });
    expect(again.oversold).toBeUndefined();
    expect(again.totals.firmMw).toBeLessThan(1);
  }, 120_000);
});
