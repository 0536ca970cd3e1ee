import {
  readArea,
  readBranch,
  readBus,
  readDcLine,
  readFixedShunt,
  readGenerator,
  readLoad,
  readSwitchingDevice,
  readZone,
} from './equipment';
import type { ItemReader } from './raw-case';
import { readTransformer } from './transformers';

export interface Section {
  name: string;
  /** How the comments that writers put between sections call it. */
  label: RegExp;
  read?: ItemReader;
  /** It bears on active power flows, and is not modelled. */
  affectsFlows?: true;
}

export const BRANCHES: Section = { name: 'branch', label: /^(non.*)?branch/, read: readBranch };

/** New in revision 34, and left out by some writers even there. */
export const SWITCHING_DEVICES: Section = {
  name: 'switching device',
  label: /^(system )?switching device$/,
  read: readSwitchingDevice,
};

export const TRANSFORMERS: Section = {
  name: 'transformer',
  label: /^transformer$/,
  read: readTransformer,
};

/** In the order of the file. */
export const SECTIONS: Section[] = [
  { name: 'bus', label: /^bus$/, read: readBus },
  { name: 'load', label: /^load$/, read: readLoad },
  { name: 'fixed shunt', label: /^fixed (bus )?shunt/, read: readFixedShunt },
  { name: 'generator', label: /^generator/, read: readGenerator },
  BRANCHES,
  SWITCHING_DEVICES,
  TRANSFORMERS,
  { name: 'area', label: /^area/, read: readArea },
  { name: 'two-terminal DC', label: /^two.terminal/, read: readDcLine },
  { name: 'VSC DC line', label: /^(vsc|voltage source)/, affectsFlows: true },
  { name: 'impedance correction', label: /impedance corr/, affectsFlows: true },
  { name: 'multi-terminal DC', label: /^multi.terminal/, affectsFlows: true },
  { name: 'multi-section line', label: /^multi.section/ },
  { name: 'zone', label: /^zone/, read: readZone },
  { name: 'inter-area transfer', label: /^inter.?area/ },
  { name: 'owner', label: /^owner/ },
  { name: 'FACTS device', label: /^facts/, affectsFlows: true },
  { name: 'switched shunt', label: /^switched shunt/ },
  { name: 'GNE device', label: /^gne/, affectsFlows: true },
  { name: 'induction machine', label: /^induction/, affectsFlows: true },
  { name: 'substation', label: /^substation/, affectsFlows: true },
];

const MAX_COMMENT_LENGTH = 200;

/** The sections named in a comment such as "END OF BUS DATA, BEGIN LOAD DATA". */
export function labelsIn(comment: string): { ended?: Section; begun?: Section } {
  const words = comment.slice(0, MAX_COMMENT_LENGTH).toLowerCase();
  const named = (pattern: RegExp) => {
    const label = pattern.exec(words)?.[1] ?? '';
    return SECTIONS.find((section) => section.label.test(label));
  };
  return { ended: named(/end of (.*?) data/), begun: named(/begin (.*?) data/) };
}
