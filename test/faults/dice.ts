import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** Seeded choices. Each part of the run has its own dice, so that timing does not change them. */
export class Dice {
  private readonly generator;

  constructor(seed) {
    this.generator = xoroshiro128plus(seed);
    this.generator.jump();
  }

  between(least, most) {
    return uniformInt(this.generator, least, most);
  }

  /** From 0 up to, but not including, 1. */
  share() {
    return this.between(0, 2 ** 30 - 1) / 2 ** 30;
  }

  pick(items) {
    return items[this.between(0, items.length - 1)];
  }

  shuffled(items) {
    const rest = [...items];
    return items.map(() => rest.splice(this.between(0, rest.length - 1), 1)[0]);
  }

  fork() {
    return new Dice(this.between(0, 2 ** 31 - 1));
  }
}
