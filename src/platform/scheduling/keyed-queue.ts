interface Line {
  running: number;
  waiting: (() => void)[];
}

/** Runs the jobs that share a key in the order given, and only so many of them at once. */
export class KeyedQueue {
  private readonly lines = new Map<string, Line>();

  constructor(private readonly atOnce = 1) {}

  async run<Result>(key: string, job: () => Promise<Result>): Promise<Result> {
    const line = this.lines.get(key) ?? { running: 0, waiting: [] };
    this.lines.set(key, line);
    if (line.running < this.atOnce) line.running += 1;
    else await new Promise<void>((takeTurn) => line.waiting.push(takeTurn));
    try {
      return await job();
    } finally {
      const next = line.waiting.shift();
      if (next) next();
      else if (--line.running === 0) this.lines.delete(key);
    }
  }
}
