import { HeadroomClient } from '@headroom/client-sdk';
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { Server } from 'socket.io';
import { commitment } from '../../src/core/common/hashing';
import { Signer } from '../../src/core/record/signer';

export const AUCTION_ID = 'a';

export const newSigner = () => new Signer(generateKeyPairSync('ed25519').privateKey);

export const refused = (code) => ({ ok: false, error: { code, message: `Refused: ${code}` } });

export const problem = (status, code) => ({
  status,
  json: { status, code, detail: `No: ${code}` },
});

/** A stand-in for the server, to do on cue what the real one does seldom or never. */
export class ScriptedServer {
  signer = newSigner();
  snapshot = {
    id: AUCTION_ID,
    status: 'round-open',
    round: 1,
    isRoundOpen: true,
    deadline: null,
    sequence: 0,
    announcements: [],
    bidders: [],
    me: { number: 1, submission: null },
  };
  clockAheadMs = 0;
  /** The codes with which to refuse the next handshakes. */
  handshakeRefusals = [];
  /** The answers to give to the next HTTP requests: `{status, json}`, or a function of the response. */
  answers = [];
  requests = [];
  joins = [];
  bids = [];
  events = [];
  onBid = (message, ack) => ack(this.accept(message));

  private ordinal = 0;
  private readonly sessions = [];
  private readonly http = createServer((request, response) => this.answer(request, response));
  readonly io = new Server(this.http);

  async start() {
    this.io.use((_socket, next) => {
      const code = this.handshakeRefusals.shift();
      next(code && Object.assign(new Error(code), { data: refused(code).error }));
    });
    this.io.on('connection', (socket) => {
      socket.on('join', (message, ack) => {
        this.joins.push(message);
        ack({ ok: true, snapshot: this.currentSnapshot() });
        for (const event of this.events.slice(message.after ?? Infinity)) socket.emit(...event);
      });
      socket.on('bid', (message, ack) => {
        this.bids.push(message);
        this.onBid(message, ack, socket);
      });
    });
    await once(this.http.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${this.http.address().port}`;
    return this;
  }

  async stop() {
    for (const session of this.sessions) session.close();
    this.http.closeAllConnections();
    await this.io.close();
  }

  client(options = {}) {
    return new HeadroomClient({ url: this.url, token: 'token', ...options });
  }

  async join(options) {
    const session = await this.client().join(AUCTION_ID, options);
    this.sessions.push(session);
    return session;
  }

  /** Adds an event to the history, and returns the arguments that would emit it. */
  record(name, payload = {}, phase = {}) {
    const sequence = this.events.length + 1;
    this.snapshot = { ...this.snapshot, ...phase, sequence };
    this.events.push([name, { auctionId: AUCTION_ID, sequence, phase, ...payload }]);
    return this.events.at(-1);
  }

  publish(name, payload, phase) {
    this.io.emit(...this.record(name, payload, phase));
  }

  accept({ auctionId, round, submissionId, ...answer }, changes = {}) {
    const salt = 'salt';
    const receipt = this.signer.receipt({
      auctionId,
      round,
      submissionId,
      bidder: 1,
      ordinal: ++this.ordinal,
      receivedAt: new Date().toISOString(),
      contentHash: commitment(answer, salt),
      ...changes,
    });
    return { ok: true, receipt, answer, salt, source: { kind: 'bidder' } };
  }

  checkpoint(changes = {}) {
    const body = { auctionId: AUCTION_ID, round: 1, size: 5, rootHash: 'ab', at: 'now' };
    return this.signer.checkpoint({ ...body, isFinal: false, ...changes });
  }

  currentSnapshot() {
    return { ...this.snapshot, serverTime: new Date(Date.now() + this.clockAheadMs).toISOString() };
  }

  private answer(request, response) {
    this.requests.push(`${request.method} ${request.url}`);
    const usual = request.url.endsWith('/keys')
      ? { keys: [this.signer.key] }
      : this.currentSnapshot();
    const answer = this.answers.shift() ?? { json: usual };
    if (typeof answer === 'function') return answer(response);
    response.writeHead(answer.status ?? 200, { 'content-type': 'application/json' });
    response.end(JSON.stringify(answer.json));
  }
}

/** A fresh server for each test of the file. */
export function useScriptedServer(onStarted) {
  let server;
  beforeEach(async () => onStarted((server = await new ScriptedServer().start())));
  afterEach(() => server.stop());
}

/** The payload of the session's next such event that meets the condition. */
export function next(session, name, condition = () => true) {
  return new Promise((resolve) =>
    session.on(name, (payload) => condition(payload) && resolve(payload)),
  );
}
