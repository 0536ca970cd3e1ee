import type { Point } from './diagram-layout';

export interface Labelled extends Point {
  /** Of the mark that the label belongs to. No label covers a mark. */
  radius: number;
  /** The longest that has room is shown. */
  texts: string[];
  fontPx: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

/** A little more than the average character of the console's font. */
const CHARACTER_EM = 0.64;
const GAP_PX = 2;
/** Above, below, beside, and then the corners. */
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/**
 * A place for each label, in the order given, that is inside the picture and clear of the marks and
 * of earlier labels. One that finds no place is null, and gets one as the picture is zoomed.
 */
export function placeLabels(marks: Labelled[], width: number, height: number) {
  const taken: Box[] = marks.map(({ x, y, radius }) => boxAround(x, y, 2 * radius, 2 * radius));
  const isInside = (box: Box) =>
    box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
  const isFree = (box: Box) => isInside(box) && !taken.some((other) => overlap(box, other));

  return marks.map((mark) => {
    if (!isInside(boxAround(mark.x, mark.y, 0, 0))) return null;
    const label = mark.texts.flatMap((text) => placesFor(mark, text)).find(isFree) ?? null;
    if (label) taken.push(label);
    return label;
  });
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function placesFor({ x, y, radius, fontPx }: Labelled, text: string) {
  const width = Math.ceil(text.length * fontPx * CHARACTER_EM);
  const reach = (size: number) => radius + GAP_PX + size / 2;
  return SIDES.map(([across, down]) => ({
    ...boxAround(x + across * reach(width), y + down * reach(fontPx), width, fontPx),
    text,
  }));
}

function boxAround(x: number, y: number, width: number, height: number): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}
