/** Long enough for a busy tab to answer. With no tab open, the sign-in page comes this much later. */
const ANSWER_WAIT_MS = 500;
/** Once one tab has answered, the others are given this long. */
const STRAGGLER_WAIT_MS = 100;

type Message =
  | { type: 'ask' }
  | { type: 'offer'; token: string; usedAtMs: number }
  | { type: 'replace'; old: string; next: string | null };

/** Passes a token between this browser's tabs, so that it need not be written to disk. */
export class OtherTabs {
  private readonly channel = new BroadcastChannel('headroom:tabs');
  private usedAtMs = 0;

  constructor(ownToken: () => string | null, onReplaced: (next: string | null) => void) {
    for (const event of ['pointerdown', 'keydown', 'focus']) {
      addEventListener(event, () => (this.usedAtMs = Date.now()), { capture: true });
    }
    this.channel.addEventListener('message', ({ data }: MessageEvent<Message>) => {
      const token = ownToken();
      if (token === null) return;
      if (data.type === 'ask') this.send({ type: 'offer', token, usedAtMs: this.usedAtMs });
      if (data.type === 'replace' && data.old === token) onReplaced(data.next);
    });
  }

  /** The token of the tab that was used last, which is the one where the link was clicked. */
  borrow(): Promise<string | null> {
    return new Promise((resolve) => {
      let best: { token: string; usedAtMs: number } | null = null;
      const finish = () => {
        this.channel.removeEventListener('message', onMessage);
        resolve(best?.token ?? null);
      };
      const onMessage = ({ data }: MessageEvent<Message>) => {
        if (data.type !== 'offer') return;
        if (best === null || data.usedAtMs > best.usedAtMs) best = data;
        setTimeout(finish, STRAGGLER_WAIT_MS);
      };
      this.channel.addEventListener('message', onMessage);
      setTimeout(finish, ANSWER_WAIT_MS);
      this.send({ type: 'ask' });
    });
  }

  /** Tabs that use the old token follow to the next one or, with null, sign out. */
  replace(old: string | null, next: string | null): void {
    if (old !== null) this.send({ type: 'replace', old, next });
  }

  private send(message: Message): void {
    this.channel.postMessage(message);
  }
}
