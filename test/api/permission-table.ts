import { randomUUID } from 'node:crypto';
import { sha256Hex } from '../../src/core/common/hashing';
import { CONTRACT, EVENTS, FEEDER, PROFILE, upload } from '../operator/sample-files';

const OPERATOR = ['operator'];
const BIDDER = ['bidder'];
const AUDITOR = ['auditor'];
const EVERY_ROLE = ['operator', 'bidder', 'auditor'];
export const ANYONE = 'anyone';

const BIDS = [{ product: 1, amount: '5.00' }];
const CAMPUS = { name: 'Campus', options: [{ parts: [{ offer: 1, mw: 5 }] }] };
const CONNECTION = { holder: 'Mill', bus: 2, kind: 'firm', mw: 10 };
const NEW_NAME = { body: { name: 'New party' } };
const file = (name, content) => ({ body: upload(name, content) });

/**
 * Who may call each route, written from the specification and not from the controllers. Each row
 * is `[route, roles, request]`. The requests are valid, in this order, so that the only thing that
 * can stand in their way is who sends them. `:id` is the live auction unless `id` says otherwise.
 */
export const routeTable = (world) => [
  ['GET /me', EVERY_ROLE],
  ['POST /me/claim', EVERY_ROLE, { bodyFor: world.claimOf }],
  ['GET /me/links', EVERY_ROLE],
  ['POST /me/links', EVERY_ROLE, { body: { label: 'Phone' } }],
  ['POST /me/links/:id/remove', EVERY_ROLE, { idFor: world.spareLinkOf }],
  ['GET /access-log', ['operator', 'auditor']],
  ['GET /access-log/export', ['operator', 'auditor']],
  ['GET /keys', ANYONE],
  ['POST /operators', OPERATOR, NEW_NAME],
  ['GET /operators', OPERATOR],
  ['POST /parties/:id/reissue', OPERATOR, { id: world.sparePartyId }],
  ['POST /parties/:id/revoke', OPERATOR, { id: world.sparePartyId }],

  ['POST /networks', OPERATOR, file('feeder.m', FEEDER)],
  ['GET /networks', OPERATOR],
  ['GET /networks/:id', OPERATOR, { id: world.networkId }],
  ['GET /networks/:id/buses', OPERATOR, { id: world.networkId }],
  ['POST /profiles', OPERATOR, file('load.csv', PROFILE)],
  ['GET /profiles', OPERATOR],
  ['POST /profiles/:id/inspect', OPERATOR, { id: world.profileId, body: {} }],
  ['GET /profiles/:id', OPERATOR, { id: world.profileId }],
  [
    'POST /lists',
    OPERATOR,
    { ...file('events.con', EVENTS), query: `?networkId=${world.networkId}` },
  ],
  ['GET /lists', OPERATOR],
  ['GET /lists/:id', OPERATOR, { id: world.spares?.lists }],
  [
    'POST /lists/:id/inspect',
    OPERATOR,
    { id: world.spares?.lists, body: { networkId: world.networkId } },
  ],
  ['POST /maps', OPERATOR, { body: world.studyRequest }],
  ['GET /maps', OPERATOR],
  ['GET /maps/:id', OPERATOR, { id: world.spares?.maps }],
  ['POST /maps/:id/cancel', OPERATOR, { id: world.queuedMapId }],
  ['GET /maps/:id/diagram', OPERATOR, { id: world.spares?.maps }],
  ['GET /maps/:id/buses.csv', OPERATOR, { id: world.spares?.maps }],
  ['GET /maps/:id/picture.svg', OPERATOR, { id: world.spares?.maps }],
  ['POST /studies', OPERATOR, { body: world.studyRequest }],
  ['GET /studies', OPERATOR],
  ['GET /studies/:id', OPERATOR, { id: world.doneStudyId }],
  ['POST /studies/:id/cancel', OPERATOR, { id: world.queuedStudyId }],
  ['GET /studies/:id/diagram', OPERATOR, { id: world.doneStudyId }],
  ['GET /studies/:id/envelope', OPERATOR, { id: world.doneStudyId }],
  ['GET /studies/:id/sites.csv', OPERATOR, { id: world.doneStudyId }],
  ['GET /studies/:id/plan.csv', OPERATOR, { id: world.spares?.studies }],
  ['GET /studies/:id/products.csv', OPERATOR, { id: world.doneStudyId }],
  ...['networks', 'profiles', 'lists', 'studies', 'maps'].flatMap((kind) => [
    [`PATCH /${kind}/:id`, OPERATOR, { id: world.spares?.[kind], body: { name: 'Renamed' } }],
    [`DELETE /${kind}/:id`, OPERATOR, { id: world.spares?.[kind] }],
  ]),

  ['POST /tables/commitments', OPERATOR, file('sold.csv', 'bus,firm mw\n2,10')],
  ['POST /tables/requests', OPERATOR, file('requests.csv', 'bus,mw\n2,10')],
  ['POST /tables/withdrawal-limits', OPERATOR, file('limits.csv', 'bus,mw\n2,10')],
  ['POST /tables/bidders', OPERATOR, file('bidders.csv', 'name\nBidder A')],
  [
    'POST /tables/envelope',
    OPERATOR,
    file('envelope.json', '{"offers":[{"bus":2,"kind":"firm","mw":10}],"limits":[]}'),
  ],
  ['POST /tables/valuation', ['operator', 'bidder'], file('values.csv', 'product,value\n1,9')],
  ['POST /tables/bids', ['operator', 'bidder'], file('bids.csv', 'product,amount\n1,5')],

  ['POST /tables/awards', OPERATOR, file('sold.csv', 'holder,bus,kind,mw\nMill,2,firm,10')],
  ['POST /grids', OPERATOR, NEW_NAME],
  ['GET /grids', OPERATOR],
  ['GET /grids/:id', OPERATOR, { id: world.gridId }],
  ['PATCH /grids/:id', OPERATOR, { id: world.gridId, ...NEW_NAME }],
  [
    'POST /grids/:id/networks',
    OPERATOR,
    { id: world.gridId, body: { networkId: world.gridNetworkId } },
  ],
  [
    'POST /grids/:id/awards',
    OPERATOR,
    { id: world.gridId, body: { awards: [CONNECTION], reason: 'Signed' } },
  ],
  ['GET /grids/:id/awards', OPERATOR, { id: world.gridId }],
  ['GET /grids/:id/awards.csv', OPERATOR, { id: world.gridId }],
  ['POST /awards/:id/confirm', OPERATOR, { id: world.awardId, body: { reason: 'Paid' } }],
  [
    'POST /awards/:id/in-service',
    OPERATOR,
    { id: world.awardId, body: { from: '2030-01-01', reason: 'Built' } },
  ],
  ['POST /awards/:id/lapse', OPERATOR, { id: world.awardId, body: { reason: 'Closed' } }],
  ['GET /studies/:id/freshness', OPERATOR, { id: world.doneStudyId }],

  ['POST /auctions', OPERATOR, { body: { name: 'Another', studyId: world.doneStudyId } }],
  ['GET /auctions', OPERATOR],
  ['PATCH /auctions/:id', OPERATOR, { body: { isArchived: false } }],
  ['POST /auctions/:id/corrections', OPERATOR, NEW_NAME],
  ['GET /auctions/:id/study', ['operator', 'auditor'], { auction: world.studied }],
  ['POST /auctions/:id/bidders', OPERATOR, NEW_NAME],
  ['POST /auctions/:id/bidders/:bidder/remove', OPERATOR, { bidder: 2 }],
  ['POST /auctions/:id/auditors', OPERATOR, NEW_NAME],
  ['POST /auctions/:id/rehearsals', OPERATOR],
  ['GET /auctions/:id/parties', OPERATOR],
  ['PUT /auctions/:id/valuation', BIDDER, { body: { class: 'additive', values: [9, 8] } }],
  ['GET /auctions/:id/valuation', BIDDER],
  ['PUT /auctions/:id/proxy', BIDDER, { body: { isOn: false } }],
  [
    'POST /auctions/:id/rounds/:n/schedule',
    OPERATOR,
    { body: { opensAt: '2099-01-01T00:00:00Z' } },
  ],
  ['POST /auctions/:id/rounds/:n/open', OPERATOR],
  ['POST /auctions/:id/rounds/:n/extend', OPERATOR, { body: { seconds: 60 } }],
  ['GET /auctions/:id/turned-away', OPERATOR],
  ['POST /auctions/:id/pause', OPERATOR],
  ['POST /auctions/:id/resume', OPERATOR],
  ['POST /auctions/:id/announcements', OPERATOR, { body: { text: 'Lunch is at noon' } }],
  ['POST /auctions/:id/rounds/:n/check', BIDDER, { body: { bids: BIDS } }],
  [
    'POST /auctions/:id/rounds/:n/bidders/:bidder/submissions',
    OPERATOR,
    { body: { submissionId: randomUUID(), bids: BIDS, reason: 'By telephone' } },
  ],
  ['GET /auctions/:id', EVERY_ROLE],
  ['POST /auctions/:id/rounds/:n/close', OPERATOR],
  ['POST /auctions/:id/rule-changes', OPERATOR, { body: { increment: '2.00' } }],

  ['GET /auctions/:id/envelope', ['operator', 'auditor'], { auction: world.declaring }],
  [
    'POST /auctions/:id/projects/table',
    BIDDER,
    { auction: world.declaring, ...file('projects.csv', 'project,bus,mw\nCampus,2,5') },
  ],
  [
    'PUT /auctions/:id/projects',
    BIDDER,
    { auction: world.declaring, body: { projects: [CAMPUS] } },
  ],
  [
    'POST /auctions/:id/projects/bids-table',
    BIDDER,
    { auction: world.declaring, ...file('bids.csv', 'project,option,amount\n1,1,9') },
  ],
  ['GET /auctions/:id/amounts-to-win', BIDDER, { auction: world.contested }],

  ['GET /auctions/:id/claims', EVERY_ROLE],
  ['GET /auctions/:id/access-log', EVERY_ROLE],
  ['GET /auctions/:id/access-log/export', EVERY_ROLE],
  ['GET /auctions/:id/rounds', EVERY_ROLE],
  ['GET /auctions/:id/rounds/:n', EVERY_ROLE],
  ['GET /auctions/:id/bids', EVERY_ROLE],
  ['GET /auctions/:id/submissions', ['bidder', 'auditor']],
  ['GET /auctions/:id/refusals', ['bidder', 'auditor']],
  ['GET /auctions/:id/acts', ['operator', 'auditor']],
  ['GET /auctions/:id/prices', EVERY_ROLE, { query: '?products=1,2' }],
  ['GET /auctions/:id/checkpoints', EVERY_ROLE],
  ['GET /auctions/:id/equilibrium', EVERY_ROLE],
  ['GET /auctions/:id/review', AUDITOR],
  ['GET /auctions/:id/export', AUDITOR],
  ['GET /auctions/:id/csv/:table', EVERY_ROLE],
  ['GET /auctions/:id/verification', AUDITOR],
  ['GET /auctions/:id/outcome', EVERY_ROLE, { auction: world.ended }],
  ['POST /documents', OPERATOR, file('terms.txt', CONTRACT)],
  ['GET /auctions/:id/documents/:sha256', EVERY_ROLE, { sha256: sha256Hex(CONTRACT) }],
  ['GET /auctions/:id/sheet', EVERY_ROLE],
  ['GET /auctions/:id/letters/:bidder', EVERY_ROLE, { auction: world.ended }],
  ['POST /auctions/:id/cancel', OPERATOR, { body: { reason: 'The walk is over' } }],
];

/** Routes outside `/api/v1`. */
export const OUTSIDE_TABLE = [
  ['GET /health/live', ANYONE],
  ['GET /health/ready', ANYONE],
  ['GET /metrics', OPERATOR],
  ['GET /docs', ANYONE],
  ['GET /docs/start.js', ANYONE],
  ['GET /docs/:file', ANYONE],
];

export const MESSAGE_TABLE = [
  ['join', EVERY_ROLE, (auctionId) => ({ auctionId })],
  ['bid', BIDDER, (auctionId) => ({ auctionId, round: 1, submissionId: randomUUID(), bids: BIDS })],
];
