import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import { type RefObject, useEffect, useMemo, useState } from 'react';

const PAN_PX = 120;

/** The wheel alone, and one finger on a picture that is not zoomed, are left to scroll the page. */
function isForPicture(this: HTMLElement, event: WheelEvent | TouchEvent | MouseEvent): boolean {
  if (event.type === 'wheel') return event.ctrlKey;
  if ('touches' in event) return event.touches.length > 1 || zoomTransform(this).k > 1;
  return event.button === 0;
}

/** Dragging, pinching and Ctrl with the wheel, and the same moves for buttons. */
export function useZoom(
  frame: RefObject<HTMLElement | null>,
  width: number,
  height: number,
  mostZoom: number,
) {
  const [transform, setTransform] = useState(zoomIdentity);
  const behaviour = useMemo(
    () =>
      zoom<HTMLElement, unknown>()
        .scaleExtent([1, mostZoom])
        .translateExtent([
          [0, 0],
          [width, height],
        ])
        .filter(isForPicture)
        .on('zoom', (event: D3ZoomEvent<HTMLElement, unknown>) => setTransform(event.transform)),
    [width, height, mostZoom],
  );
  useEffect(() => {
    const element = select(frame.current!).call(behaviour);
    behaviour.transform(element, zoomIdentity);
    return () => void element.on('.zoom', null);
  }, [frame, behaviour]);

  return {
    transform,
    isAtMost: transform.k === mostZoom,
    zoomBy: (factor: number) => behaviour.scaleBy(select(frame.current!), factor),
    showAll: () => behaviour.transform(select(frame.current!), zoomIdentity),
    pan: (right: number, down: number) => {
      const step = -PAN_PX / transform.k;
      behaviour.translateBy(select(frame.current!), right * step, down * step);
    },
  };
}

export type Zoom = ReturnType<typeof useZoom>;
