import type { InputFile } from '../files/input-file';
import { buildGrid, isFedOnlyByDc } from '../grid/grid';
import type { Network, NetworkFeature } from '../grid/network';
import { readNetwork } from '../grid/readers';

const REASONS: Record<NetworkFeature, string> = {
  'generator-at-load-bus': 'Model 1 ran a RAW generator at a load bus, which PSS/E does not.',
  'dc-losses': 'Model 1 left out the losses of a two-terminal DC line in a RAW file.',
  'dc-or-facts-device':
    'Model 1 left out VSC lines, multi-terminal DC lines and series FACTS devices in a RAW file.',
  'induction-machine': 'Model 1 left out the induction machines in a RAW file.',
  'impedance-correction': "Model 1 did not apply a RAW file's impedance correction tables.",
  'named-fields': "Model 1 passed over the @! lines that say where a RAW file's fields are.",
};

const networks = new WeakMap<InputFile, Network>();

function readOnce(file: InputFile): Network {
  const network = networks.get(file) ?? readNetwork(file);
  networks.set(file, network);
  return network;
}

/** The corrections to how a network is read. */
export const NETWORK_CORRECTIONS = [
  ...Object.entries(REASONS).map(([feature, reason]) => ({
    version: 2,
    reason,
    touches: ({ network }: { network: InputFile }) =>
      readOnce(network).features.some((held) => held === feature),
  })),
  {
    version: 2,
    reason: 'Model 1 took an island that only a DC line feeds for dead.',
    touches({ network }: { network: InputFile }) {
      const grid = buildGrid(readOnce(network));
      return grid.islands.some((island) => isFedOnlyByDc(island, grid.buses));
    },
  },
];
