import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifyExport } from '../../src/core/record/verify/verifier';
import { readPublicKeys } from '../../src/core/record/verify-inputs';
import { EmbeddedPostgres } from '../../src/platform/database/embedded/embedded-postgres';
import { queryDatabase } from '../support/database';
import { unpackSdk } from '../support/released-sdk';
import { eventually, spawnServer, tempFolder } from '../support/server';

// A release's server was killed in round 3 of a timed auction, with a study still queued. When one
// of these fails, mend the code and not the fixture.

const FIXTURES = join(__dirname, '../fixtures');
const VERSION_FILE = 'postgres/cluster/PG_VERSION';

/**
 * PostgreSQL's own files are 40 MB, so a fixture has the rows and they are put into a new cluster.
 * That is the old one's equal if it has the same place, major version, user and password file.
 */
async function dataFolderOf(fixture) {
  const dataDir = tempFolder();
  const read = (...path) => readFileSync(join(...path), 'utf8');
  const postgres = await EmbeddedPostgres.start(dataDir);
  try {
    expect(read(dataDir, VERSION_FILE)).toBe(read(fixture, 'data', VERSION_FILE));
    const password = read(dataDir, 'postgres/password').trim();
    const url = `postgresql://headroom:${password}@${new URL(postgres.url).host}/postgres`;
    await queryDatabase(url, read(fixture, 'database.sql'));
  } finally {
    await postgres.stop();
  }
  for (const name of ['signing-key.pem', 'signing-key.pub.pem']) {
    copyFileSync(join(fixture, 'data', name), join(dataDir, name));
  }
  return dataDir;
}

describe.each(readdirSync(FIXTURES).filter((name) => name.startsWith('mid-round-')))(
  "the data folder of %s, in today's server and with that release's SDK",
  (name) => {
    const fixture = join(FIXTURES, name);
    const left = JSON.parse(readFileSync(join(fixture, 'auction.json'), 'utf8'));
    const keyFile = { name: 'key', bytes: readFileSync(join(fixture, 'data/signing-key.pub.pem')) };
    const keys = readPublicKeys(keyFile);
    const { auctionId } = left;
    const sessions = [];
    const alarms = [];
    let sdk;
    let server;
    const clientOf = (token) => new sdk.HeadroomClient({ url: server.url, token });

    beforeAll(async () => {
      sdk = jest.requireActual(unpackSdk(fixture));
      const env = { HEADROOM_OPERATOR_TOKEN: undefined };
      server = await spawnServer({ dataDir: await dataFolderOf(fixture), env });
    });
    afterAll(async () => {
      sessions.forEach((session) => session.close());
      await server?.stop();
    });

    it('plays the auction to the end that the release reached, and its record verifies', async () => {
      const { auctions } = clientOf(left.operatorToken);
      await eventually(async () => (await auctions.get(auctionId)).status === 'paused');
      for (const { token } of left.bidders.slice(0, 2)) {
        sessions.push(await clientOf(token).join(auctionId, { trustedKeys: keys, after: 0 }));
        sessions.at(-1).on('alarm', (error) => alarms.push(error));
      }
      await auctions.resume(auctionId);
      const { bid, receipt } = left.sealed;
      const again = await sessions[0].bid({ ...bid, submissionId: receipt.submissionId });
      expect(again.receipt).toEqual(receipt);

      const bots = sessions.map((session, place) =>
        sdk.runBot(session, (now) => sdk.straightforwardAnswer(now, left.bidders[place].valuation)),
      );
      await Promise.all(bots);
      expect(alarms).toEqual([]);
      const { history } = clientOf(left.auditorToken);
      expect(await history.rounds(auctionId).all()).toEqual(left.ending.rounds);
      expect(await history.outcome(auctionId)).toMatchObject(left.ending.outcome);

      const held = sessions.flatMap(({ receipts, checkpoints }) => [...receipts, ...checkpoints]);
      const verification = await verifyExport((await history.export(auctionId)).body, {
        keys,
        held: [...left.held, ...held].map((item) => item.receipt ?? item),
      });
      expect(verification).toMatchObject({ fault: null, isComplete: true, notChecked: [] });
      expect(verification.notices).toEqual([]);
    });

    it('runs the queued study as it was asked for, and a new one with the generation limit', async () => {
      const { studies } = clientOf(left.operatorToken);
      const queued = await studies.waitForResult(left.queuedStudyId);
      expect(queued).toMatchObject({ products: left.products, spec: { generationLimit: false } });
      const fresh = await studies.waitForResult((await studies.create(left.studyInput)).id);
      expect(fresh.spec.generationLimit).toBe(true);
      expect(fresh.totals.firmMw).toBeLessThan(queued.totals.firmMw);
      expect(queued.modelVersion).toBe(fresh.modelVersion);
    });

    it('makes a new auction from the old study, which keeps its version and verifies', async () => {
      const { studies, auctions } = clientOf(left.operatorToken);
      expect(await studies.get(left.studyId)).toMatchObject({
        spec: { generationLimit: false },
        result: { modelVersion: 1, products: left.products },
      });
      const { id } = await auctions.create({ name: 'Autumn', studyId: left.studyId });
      const { history } = clientOf((await auctions.addAuditor(id, { name: 'Auditor' })).token);
      expect(await (await history.export(id)).text()).toContain('"modelVersion":1');
      const { fault, checked } = await history.verification(id);
      expect(fault).toBeNull();
      expect(checked.join()).toMatch('The study, run again');
    });
  },
);
