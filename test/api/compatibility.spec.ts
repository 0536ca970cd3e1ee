import current from '../../docs/openapi.json';
import released from '../fixtures/release-0.1/openapi.json';
import secondRelease from '../fixtures/release-0.2/openapi.json';
import { breakingChanges } from './breaking-changes';

function afterChange(change) {
  const changed = JSON.parse(JSON.stringify(released));
  change(changed.components.schemas, changed.paths);
  return breakingChanges(released, changed);
}

it('the API of release 0.2 still holds', () => {
  expect(breakingChanges(secondRelease, current)).toEqual([]);
});

describe('the API of release 0.1', () => {
  it('still holds', () => {
    expect(breakingChanges(released, current)).toEqual([]);
  });

  it.each([
    ['GET /me: is gone', (_, paths) => delete paths['/me']],
    ['GET /me: is closed to auditor', (_, paths) => paths['/me'].get['x-roles'].pop()],
    [
      'POST /studies: answer 202 is not application/json',
      (_, paths) => delete paths['/studies'].post.responses[202],
    ],
    [
      'GET /studies: parameters.limit is gone',
      (_, paths) => paths['/studies'].get.parameters.pop(),
    ],
    ['GET /me: answer 200.name is gone', ({ Party }) => delete Party.properties.name],
    ['GET /me: answer 200.id may now be missing', ({ Party }) => (Party.required = [])],
    ['GET /me: answer 200.role may now be "guest"', ({ Role }) => Role.enum.push('guest')],
    [
      'GET /auctions/{id}/rounds: answer 200.items[].standing[].price may now be number',
      ({ Money }) => (Money.type = 'number'),
    ],
    [
      'POST /auctions/{id}/bidders: body.budget is now required',
      ({ BidderInput }) => BidderInput.required.push('budget'),
    ],
    [
      'POST /auctions: body.rules.increment may no longer be number',
      ({ MoneyInput }) => (MoneyInput.type = 'string'),
    ],
    ['the error code invalid is gone', ({ ErrorCode }) => ErrorCode.enum.shift()],
  ])('would be broken if %s', (fault, change) => {
    expect(afterChange(change)).toContain(fault);
  });

  it('leaves room for new fields, choices, error codes and routes', () => {
    const faults = afterChange(({ Party, RulesInput, ErrorCode }, paths) => {
      Party.properties.email = { type: 'string' };
      Party.required.push('email');
      RulesInput.properties.quorum = { type: 'number' };
      RulesInput.properties.tieBreak.enum.push('earliest');
      ErrorCode.enum.push('no-quorum');
      paths['/you'] = paths['/me'];
    });
    expect(faults).toEqual([]);
  });
});
