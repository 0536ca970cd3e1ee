import { Logger } from '@nestjs/common';

/** Undoes what was set up, last first and once only. A step that fails does not hold up the rest. */
export class Teardown {
  private readonly steps: (() => Promise<void>)[] = [];
  private running: Promise<void> | null = null;

  add(step: () => Promise<void>): void {
    this.steps.unshift(step);
  }

  run(): Promise<void> {
    return (this.running ??= this.runSteps());
  }

  private async runSteps(): Promise<void> {
    for (const step of this.steps) {
      await step().catch((error: unknown) => new Logger('Server').error('Stopping failed', error));
    }
  }
}
