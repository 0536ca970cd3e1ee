const { EventEmitter, once } = require('node:events');
const WebSocket = require('ws');

/** A frame's Engine.IO type, Socket.IO type, acknowledgement id and event name. */
const FRAME_START = /^(\d)(\d?)(\d*)(?:\["([^"]+)",)?/;

/**
 * Just enough of Socket.IO to bid and to listen. The clients share the machine with the server, and
 * a full client's parsing would swamp the difference between one server and another.
 */
class ThinSocket extends EventEmitter {
  #link;
  #replies = new Map();
  #lastId = 0;

  static async connect(url, token) {
    const socket = new ThinSocket(url, token);
    await once(socket, 'connect');
    return socket;
  }

  constructor(url, token) {
    super();
    const address = `${url.replace('http', 'ws')}/socket.io/?EIO=4&transport=websocket`;
    this.#link = new WebSocket(address, { perMessageDeflate: false, skipUTF8Validation: true })
      .on('message', (frame) => this.#receive(frame, token))
      .on('error', (error) => this.emit('error', error))
      .on('close', () => this.emit('error', new Error('The server closed a socket')));
  }

  /** Resolves with the acknowledgement, and rejects if that is a refusal. */
  async ask(name, message) {
    const id = ++this.#lastId;
    this.#link.send(`42${id}${JSON.stringify([name, message])}`);
    const reply = await new Promise((resolve) => this.#replies.set(id, resolve));
    if (!reply.ok) throw new Error(`${name} was refused: ${reply.error.message}`);
    return reply;
  }

  close() {
    this.#link.removeAllListeners('close').terminate();
  }

  /** An event is passed on as its raw frame, which `payloadOf` can read. */
  #receive(frame, token) {
    const [, engineType, type, id, name] = FRAME_START.exec(frame.toString('latin1', 0, 40));
    if (engineType === '0') this.#link.send(`40${JSON.stringify({ token })}`);
    else if (engineType === '2') this.#link.send('3');
    else if (type === '0') this.emit('connect');
    else if (type === '2') this.emit(name, frame);
    else if (type === '3') {
      this.#replies.get(Number(id))(JSON.parse(frame.toString('utf8', 2 + id.length))[0]);
      this.#replies.delete(Number(id));
    } else this.emit('error', new Error(`Unexpected frame: ${frame}`));
  }
}

function payloadOf(frame) {
  return JSON.parse(frame.toString('utf8', 2))[1];
}

module.exports = { ThinSocket, payloadOf };
