import { readTwoTerminalLine, readVscLine } from './dc-lines';
import { readFactsDevice, readInductionMachine, readSubstation } from './devices';
import * as equipment from './equipment';
import { readCorrectionPoint } from './impedance-correction';
import { readMultiTerminalLine } from './multi-terminal';
import type { ItemReader } from './psse-case';
import { readTransformer } from './transformers';

/** A kind of data: a section of a RAW file, or a table of a RAWX file. */
export interface Table {
  name: string;
  /** Its key in RAWX. */
  key: string;
  /** How the comments that writers put between RAW sections call it. */
  label: RegExp;
  read?: ItemReader;
  /** A fault in it refuses the file. Elsewhere, the item is left out with a warning. */
  isEssential?: true;
  /** It bears on flows or limits, and is not modelled. */
  isUnmodelled?: true;
}

const essential = (name: string, key: string, label: RegExp, read?: ItemReader): Table => ({
  ...further(name, key, label, read),
  isEssential: true,
});
const further = (name: string, key: string, label: RegExp, read?: ItemReader): Table => ({
  name,
  key,
  label,
  read,
});

/** In the order of revision 36, which is also an order in which they can be read. */
export const TABLES: Table[] = [
  essential('bus', 'bus', /^bus$/, equipment.readBus),
  essential('load', 'load', /^load$/, equipment.readLoad),
  essential('fixed shunt', 'fixshunt', /^fixed (bus )?shunt/, equipment.readFixedShunt),
  essential('voltage droop', 'voltagedroop', /^voltage droop/),
  essential('generator', 'generator', /^generator/, equipment.readGenerator),
  essential('rating set', 'swdratset', /^switching device rating/, equipment.readRatingSet),
  essential('branch', 'acline', /^(non.*)?branch/, equipment.readBranch),
  essential(
    'switching device',
    'sysswd',
    /^(system )?switching device$/,
    equipment.readSwitchingDevice,
  ),
  essential('transformer', 'transformer', /^transformer$/, readTransformer),
  essential('area', 'area', /^area( interchange)?$/, equipment.readArea),
  essential('two-terminal DC', 'twotermdc', /^(two|2).terminal/, readTwoTerminalLine),
  further('VSC DC line', 'vscdc', /^(vsc|voltage source)/, readVscLine),
  further('impedance correction', 'impcor', /impedance corr/, readCorrectionPoint),
  further('multi-terminal DC', 'ntermdc', /^multi.?terminal/, readMultiTerminalLine),
  further('multi-section line', 'msline', /^multi.?section/, equipment.readMultiSectionLine),
  further('zone', 'zone', /^zone/, equipment.readZone),
  further('inter-area transfer', 'iatransfer', /^inter.?area|^area trans/),
  further('owner', 'owner', /^owner/),
  further('FACTS device', 'facts', /^facts/, readFactsDevice),
  further('switched shunt', 'swshunt', /^switched shunt/),
  { ...further('GNE device', 'gne', /^gne/), isUnmodelled: true },
  further('induction machine', 'indmach', /^induction/, readInductionMachine),
  further('load type', 'loadtype', /^load type/),
  { ...further('interface', 'interface', /^interface$/), isUnmodelled: true },
  further('interface element', 'itfelmt', /^interface element/),
  further('substation', 'sub', /^substations?$/, readSubstation),
];
