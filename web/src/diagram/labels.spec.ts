import fc from 'fast-check';
import { overlap, placeLabels } from './labels';

const mark = (x, y, texts) => ({ x, y, radius: 4, texts, fontPx: 10 });

describe('labels of a diagram', () => {
  it('never cover each other or a mark, and stay in the picture', () => {
    const place = fc.integer({ min: -20, max: 220 });
    const marks = fc.array(fc.tuple(place, place), { maxLength: 60, size: 'max' });
    fc.assert(
      fc.property(marks, (points) => {
        const placed = placeLabels(
          points.map(([x, y]) => mark(x, y, ['118 Airfield', '118'])),
          200,
          200,
        );
        const labels = placed.filter(Boolean);
        const boxes = [
          ...labels,
          ...points.map(([x, y]) => ({ x: x - 4, y: y - 4, width: 8, height: 8 })),
        ];
        for (const label of labels) {
          expect(boxes.filter((box) => overlap(box, label))).toEqual([label]);
          expect(
            Math.min(label.x, label.y, 200 - label.x - label.width, 200 - label.y - label.height),
          ).toBeGreaterThanOrEqual(0);
        }
      }),
    );
  });

  it('go to another side, or are shortened, before they are left out', () => {
    const texts = ['118 Airfield', '118'];
    const [first, second] = placeLabels([mark(100, 50, texts), mark(110, 50, texts)], 200, 100);
    expect([first.text, second.text]).toEqual([texts[0], texts[0]]);
    expect([first.y < 50, second.y > 50]).toEqual([true, true]);
    expect(placeLabels([mark(20, 20, texts)], 40, 40)[0].text).toBe('118');
  });
});
