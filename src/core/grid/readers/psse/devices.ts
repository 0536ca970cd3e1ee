import { plainText } from '../../../files/plain-text';
import { transfer } from './dc-lines';
import type { Item } from './item';
import type { ItemReader } from './psse-case';

/** A FACTS device's MODE. Modes 5 to 8 are the two halves of an interline power flow controller. */
const FACTS_MODES = {
  setFlow: [1, 5, 6],
  off: [0],
  bypassed: [2],
  setImpedance: [3],
  setVoltage: [4, 7, 8],
};
const MAX_SWITCH_NAME_LENGTH = 40;

/** A series device is a fixed transfer or a branch, by its mode. A shunt device moves no MW. */
export const readFactsDevice: ItemReader = (item, { network }) => {
  const [from, to] = [item.bus('ibus'), item.bus('jbus', 0)];
  const mode = item.code('mode', Object.values(FACTS_MODES).flat());
  if (to === 0 || FACTS_MODES.off.includes(mode)) return;
  if (FACTS_MODES.setFlow.includes(mode)) {
    const arrivingMw = item.number('pdes', 0);
    network.addDcLines(transfer(from, to, arrivingMw, arrivingMw));
  } else {
    network.addBranch({
      from,
      to,
      circuit: item.id('name'),
      reactancePu: FACTS_MODES.setImpedance.includes(mode) ? item.number('set2', 0) : 0,
      tap: 0,
      shiftDegrees: 0,
      rateAMw: item.number('imx', 0),
      rateBMw: 0,
      rateCMw: 0,
      inService: true,
    });
  }
  if (FACTS_MODES.setVoltage.includes(mode)) {
    const words = 'A FACTS device that holds a series voltage is taken as bypassed';
    network.warn(words, `${from}-${to}`);
  }
  network.note('dc-or-facts-device');
};

/** PSET is positive for a motor and negative for a generator. */
export const readInductionMachine: ItemReader = (item, { network }) => {
  if (!item.isInService()) return;
  const bus = item.bus('ibus');
  network.addShunt(bus, item.number('pset'));
  network.note('induction-machine');
  network.warn('An induction machine is a fixed load of its PSET, at buses', bus);
};

/** The bus data say what is joined, so a switch changes nothing. An open one may disagree with them. */
export const readSubstation: ItemReader = (item, { network }) => {
  const nodes = new Map(item.parts.subnode.map((node) => [node.number('inode'), node]));
  const isOpen = (device: Item) => device.code('stat', [1, 0, 2]) === 0;
  const endsOf = (device: Item) => [device.number('inode'), device.number('jnode')];
  const sectionOf = sectionsJoinedBy(item.parts.subswd.filter((it) => !isOpen(it)).map(endsOf));
  for (const device of item.parts.subswd.filter(isOpen)) {
    const ends = endsOf(device);
    const [bus, otherBus] = ends.map((node) => nodes.get(node)?.bus('ibus'));
    const isSplitting = bus === otherBus && sectionOf(ends[0]) !== sectionOf(ends[1]);
    const name = plainText(device.text('name'), MAX_SWITCH_NAME_LENGTH);
    const place = `substation ${item.number('isub')}, nodes ${ends.join('-')}, bus ${bus ?? 'unknown'}`;
    network.warn(
      isSplitting
        ? 'These open switches split their bus, which is still modelled whole'
        : 'These open switches split no bus, and change nothing',
      `${name || 'unnamed'} (${place})`,
    );
  }
};

/** Union-find over a substation's nodes. */
function sectionsJoinedBy(closed: number[][]): (node: number) => number {
  const parents = new Map<number, number>();
  const rootOf = (node: number) => {
    for (let parent = parents.get(node); parent !== undefined; parent = parents.get(node)) {
      const grandparent = parents.get(parent) ?? parent;
      parents.set(node, grandparent);
      node = grandparent;
    }
    return node;
  };
  for (const ends of closed) {
    const [one, other] = ends.map(rootOf);
    if (one !== other) parents.set(one, other);
  }
  return rootOf;
}
