import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { MerkleTree } from './merkle-tree';

/** Certificate Transparency's reference leaves, and the root of the first 0, 1, ... 8 of them. */
const LEAVES = [
  '',
  '00',
  '10',
  '2021',
  '3031',
  '40414243',
  '5051525354555657',
  '606162636465666768696a6b6c6d6e6f',
].map((hex) => Buffer.from(hex, 'hex').toString());
const ROOTS = [
  'e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855',
  '6e340b9cffb37a989ca544e6bb780a2c78901d3fb33738768511a30617afa01d',
  'fac54203e7cc696cf0dfcb42c92a1d9dbaf70ad9e621f4bd8d98662f00e3c125',
  'aeb6bcfe274b70a14fb067a5e5578264db0fa9b51af5e0ba159158f329e06e77',
  'd37ee418976dd95753c1c73862b9398fa2a2cf9b4ff0fdfe8b30cd95209614b7',
  '4e3bbb1f7b478dcfe71fb631631519a3bca12c9aefca1612bfce4c13a86264d4',
  '76e67dadbcdf1e10e1b74ddc608abd2f98dfb16fbce75277b5232a127f2087ef',
  'ddb89be403809e325750d3d263cd78929c2942b7942a34b77e122c9594a74c8c',
  '5dc9da79a70659a9ad559cb701ded9a2ab9d823aad2f4960cfe370eff4604328',
];

function treeOf(leaves, tree = new MerkleTree()) {
  for (const leaf of leaves) tree.append(leaf);
  return tree;
}

/** The recursive definition in section 2.1 of RFC 6962. */
function definedRoot(leaves) {
  const hash = createHash('sha256');
  if (leaves.length === 1) return hash.update(Buffer.of(0)).update(leaves[0]).digest();
  const split = 2 ** Math.floor(Math.log2(leaves.length - 1));
  const halves = [leaves.slice(0, split), leaves.slice(split)].map(definedRoot);
  return hash.update(Buffer.concat([Buffer.of(1), ...halves])).digest();
}

const someLeaves = fc.array(fc.string({ unit: 'grapheme' }), {
  minLength: 1,
  maxLength: 70,
  size: 'max',
});

describe('MerkleTree', () => {
  it('gives the reference roots of RFC 6962', () => {
    expect(ROOTS.map((_, size) => treeOf(LEAVES.slice(0, size)).rootHash)).toEqual(ROOTS);
  });

  it('agrees with the recursive definition', () => {
    fc.assert(
      fc.property(someLeaves, (leaves) => {
        expect(treeOf(leaves).rootHash).toBe(definedRoot(leaves).toString('hex'));
      }),
    );
  });

  it('carries on from its size and frontier alone', () => {
    fc.assert(
      fc.property(someLeaves, someLeaves, (earlier, later) => {
        const { size, frontier } = treeOf(earlier);
        const resumed = treeOf(later, new MerkleTree(size, frontier));
        expect(resumed.rootHash).toBe(treeOf([...earlier, ...later]).rootHash);
      }),
    );
  });
});
