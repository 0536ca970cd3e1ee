// The baselines: socket.io and pg with no tokens, rules, receipts or record.
const { createServer } = require('node:http');
const { text } = require('node:stream/consumers');
const { Pool } = require('pg');
const { Server } = require('socket.io');

/** As many as Headroom has. */
const CONNECTIONS = 10;

/** How bids are stored, and the name of the table. */
const mode = process.argv[2];
const pool = new Pool({ connectionString: process.env.DATABASE_URL, max: CONNECTIONS });

function insertOne({ submissionId, round, bids }) {
  return pool.query({
    name: 'one',
    text: `INSERT INTO ${mode} VALUES ($1, $2, $3)`,
    values: [submissionId, round, JSON.stringify(bids)],
  });
}

let waiting = [];
let lastCommit = Promise.resolve();

/** All that arrives during one commit goes into the next, as a single statement. */
function insertInGroup(message) {
  if (waiting.push(message) === 1) lastCommit = lastCommit.then(commitWaiting);
  return lastCommit;
}

async function commitWaiting() {
  await new Promise(setImmediate);
  const group = waiting;
  waiting = [];
  await pool.query({
    name: 'group',
    text: `INSERT INTO ${mode} SELECT * FROM json_to_recordset($1)
           AS message("submissionId" uuid, round integer, bids json)`,
    values: [JSON.stringify(group)],
  });
}

let payload;

/** `PUT` stores a payload, and `POST` broadcasts it. */
const http = createServer(async (request, response) => {
  if (request.method === 'PUT') payload = JSON.parse(await text(request));
  else io.emit('round:closed', payload);
  response.end('{}');
});
http.keepAliveTimeout = 0;

const store = mode === 'group_commit' ? insertInGroup : insertOne;
const io = new Server(http).on('connection', (socket) => {
  socket.on('bid', async (message, acknowledge) => {
    await store(message);
    acknowledge({ ok: true });
  });
});

pool
  .query(`CREATE TABLE IF NOT EXISTS ${mode} (id uuid PRIMARY KEY, round integer, bids json)`)
  .then(() =>
    http.listen(0, '127.0.0.1', () =>
      console.log(`listening on http://127.0.0.1:${http.address().port}`),
    ),
  );
