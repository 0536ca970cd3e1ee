import { canonicalJson } from '@headroom/client-sdk';
import type { Equilibrium, EquilibriumEntry, AnyRound, AnyValuation } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import {
  type AuctionState,
  checkEquilibrium,
  equilibriumSetting,
  type Format,
  formatOf,
} from '../../market';
import { sha256Hex } from '../../common/hashing';
import { counted, type Findings } from './findings';

/**
 * Works out each round's check at its close, and compares it when the server's own arrives. That
 * can be many rounds later, so only a digest waits.
 */
export class EquilibriumCheck {
  private readonly awaited: { round: number; digest: string | null }[] = [];
  private format: Format | null = null;
  private comparedCount = 0;
  private latest: Equilibrium | null = null;

  constructor(private readonly areValuationsOpen: boolean) {}

  get isCaughtUp(): boolean {
    return this.awaited.length === 0;
  }

  async onClose(state: AuctionState, round: AnyRound, valuations: (AnyValuation | null)[]) {
    if (this.areValuationsOpen) {
      const input = { ...equilibriumSetting(state), round, valuations };
      this.format = formatOf(state);
      this.latest = await checkEquilibrium(input);
    }
    this.awaited.push({ round: round.round, digest: this.latest && digestOf(this.latest) });
  }

  onChecked({ round }: EquilibriumEntry, recorded: unknown): void {
    const expected = this.awaited.shift();
    if (expected?.round !== round) {
      throw invalid(`The equilibrium check of round ${round} is out of turn`);
    }
    if (
      expected.digest !== null &&
      expected.digest !== digestOf(recorded) &&
      !this.isLikeFinal(round, recorded)
    ) {
      throw invalid(`The equilibrium check of round ${round} is not what the valuations give`);
    }
    this.comparedCount += 1;
  }

  private isLikeFinal(round: number, recorded: unknown): boolean {
    const { format, latest } = this;
    if (!latest?.isFinal || latest.round !== round) return false;
    return format?.areChecksAlike?.(recorded as Equilibrium, latest) ?? false;
  }

  findings(): Findings {
    const { latest, awaited } = this;
    if (!this.areValuationsOpen) {
      return { notChecked: ['Valuations and equilibrium checks, which are sealed until the end.'] };
    }
    if (!latest) return {};
    const checks = counted(this.comparedCount, 'equilibrium check');
    const rules = latest.restrictingRules.join(', ');
    const restricted = rules && `, under rules that restrict bidding (${rules})`;
    return {
      checked: [
        `${checks}, made again from the valuations that were committed to. The last verdict is "${latest.verdict}"${restricted}.`,
      ],
      notChecked: [
        awaited.length > 0 &&
          `The server's checks from round ${awaited[0].round} on, which it had not yet stored: export again.`,
      ],
    };
  }
}

function digestOf(equilibrium: unknown): string {
  return sha256Hex(canonicalJson(equilibrium));
}
