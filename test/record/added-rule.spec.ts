import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createAuction, initialState } from '../../src/core/market';
import { upcastEntry } from '../../src/core/record/upcast';
import { verifyExport } from '../../src/core/record/verify/verifier';

// These two edits are all that a later release would make to add a rule with a default.
jest.mock('../../src/core/market/lifecycle/rules', () => {
  const actual = jest.requireActual('../../src/core/market/lifecycle/rules');
  const completeRules = (input = {}) => ({
    ...actual.completeRules(input),
    coolingOffSeconds: input.coolingOffSeconds ?? 30,
  });
  return { ...actual, completeRules };
});
jest.mock('../../src/core/market/inputs/auction-input', () => {
  const actual = jest.requireActual('../../src/core/market/inputs/auction-input');
  const parseAuctionInput = ({ rules: { coolingOffSeconds, ...rules }, ...raw }) => {
    const input = actual.parseAuctionInput({ ...raw, rules });
    return { ...input, rules: { ...input.rules, coolingOffSeconds } };
  };
  return { ...actual, parseAuctionInput };
});

const exported = readFileSync(join(__dirname, '../fixtures/release-0.1/export.jsonl'));

describe('after a rule with a default is added', () => {
  const { data: written } = JSON.parse(/.*"auction-created".*/.exec(exported.toString())[0]);

  it('a new auction has it in its record, and an old one has it only when read', () => {
    const plan = { ...written, tieSeed: 'seed' };
    expect(createAuction(plan).rules.coolingOffSeconds).toBe(30);
    expect(written.rules).not.toHaveProperty('coolingOffSeconds');
    expect(initialState(upcastEntry(written)).rules.coolingOffSeconds).toBe(30);
  });

  it('the export of release 0.1 still verifies, its study included', async () => {
    const { fault, checked } = await verifyExport([exported]);
    expect(fault).toBeNull();
    expect(checked.join()).toMatch('The study, run again');
  });
});
