import { canonicalJson } from '@headroom/client-sdk';
import { answerCommitment, commitment, sha256Hex } from './hashing';

describe('canonical JSON, by the examples of RFC 8785', () => {
  it('writes literals, numbers and text', () => {
    const input = String.raw`{
      "numbers": [333333333.33333329, 1E30, 4.50, 2e-3, 0.000000000000000000000000001],
      "string": "\u20ac$\u000F\u000aA'\u0042\u0022\u005c\\\"\/",
      "literals": [null, true, false]
    }`;
    expect(canonicalJson(JSON.parse(input))).toBe(
      String.raw`{"literals":[null,true,false],"numbers":[333333333.3333333,1e+30,4.5,0.002,1e-27],"string":"€$\u000f\nA'B\"\\\\\"/"}`,
    );
  });

  it('sorts names by their UTF-16 code units', () => {
    const sorted = ['\r', '1', '\u0080', '\u00f6', '\u20ac', '\ud83d\ude00', '\ufb33'];
    const value = Object.fromEntries(sorted.toReversed().map((name) => [name, 0]));
    const members = sorted.map((name) => `${JSON.stringify(name)}:0`);
    expect(canonicalJson(value)).toBe(`{${members.join(',')}}`);
  });

  it.each([
    [-0, '0'],
    [5e-324, '5e-324'],
    [1.7976931348623157e308, '1.7976931348623157e+308'],
    [9.999999999999997e22, '9.999999999999997e+22'],
    [1e21, '1e+21'],
    [0.000001, '0.000001'],
  ])('writes %p as %s', (number, text) => {
    expect(canonicalJson(number)).toBe(text);
  });
});

describe('commitment', () => {
  it('is the hash of the canonical text of its opening', () => {
    expect(commitment({ waive: true, bids: [] }, 'ab')).toBe(
      sha256Hex('{"salt":"ab","value":{"bids":[],"waive":true}}'),
    );
  });
});

test.each([
  { bids: [] },
  {
    waive: true,
    withdraw: [2, 10],
    reduceEligibility: true,
    bids: [{ product: 1, amount: '5.00' }],
  },
  { bids: [{ project: 2, option: 1, amount: '5.00' }] },
])('the quick commitment to %j is the one that its canonical JSON gives', (answer) => {
  expect(answerCommitment(answer, 'ab')).toBe(commitment(answer, 'ab'));
});
