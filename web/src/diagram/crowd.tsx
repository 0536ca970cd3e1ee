import { useLayoutEffect, useRef } from 'react';
import type { Point } from './diagram-layout';
import classes from './diagram.module.css';

const BRANCH_COLOUR = '#cfd6de';
const PLAIN_COLOUR = '#8792a0';

interface CrowdProps {
  width: number;
  height: number;
  dots: (Point & { colour?: string })[];
  lines: [Point, Point][];
}

/** Thousands of buses as plain dots on a canvas, where as many SVG elements would make zooming crawl. */
export function Crowd({ width, height, dots, lines }: CrowdProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    // Setting the size also wipes the picture.
    pen.canvas.width = width * devicePixelRatio;
    pen.canvas.height = height * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.strokeStyle = BRANCH_COLOUR;
    pen.lineWidth = 1 / devicePixelRatio;
    for (const [from, to] of lines) {
      pen.beginPath();
      pen.moveTo(from.x, from.y);
      pen.lineTo(to.x, to.y);
      pen.stroke();
    }
    const radius = Math.max(1, Math.min(4.5, 0.24 * Math.sqrt((width * height) / dots.length)));
    for (const { x, y, colour = PLAIN_COLOUR } of dots) {
      pen.fillStyle = colour;
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
    }
  }, [width, height, dots, lines]);
  return <canvas ref={canvas} className={classes.crowd} aria-hidden />;
}
