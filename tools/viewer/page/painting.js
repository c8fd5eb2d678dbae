// Drawing shapes on a canvas, and finding the one under the pointer.
import {boxOf, captionOf, standsAt} from './model.js';

/** @import {Fact, Mode, Rings} from './model.js' */
/** @typedef {{x: number, y: number, scale: number}} View A sheet's point p is shown at p * scale + (x, y). */

/** Adds to the current path. @param {CanvasRenderingContext2D} pen @param {Rings} rings @param {View} view @returns {number} Points drawn. */
export function traceRings(pen, rings, {x, y, scale}) {
  let points = 0;
  for (const ring of rings) {
    const left = ring[1] * scale + x;
    const top = ring[2] * scale + y;
    pen.moveTo(left + (ring.length === 3 ? 3 : 0), top);
    if (ring.length === 3) pen.arc(left, top, 3, 0, 2 * Math.PI);
    for (let i = 3; i < ring.length; i += 2) pen.lineTo(ring[i] * scale + x, ring[i + 1] * scale + y);
    if (ring[0] === 2) pen.closePath();
    points += ring.length / 2;
  }
  return points;
}

/** Shows which way a tip points. @param {CanvasRenderingContext2D} pen @param {Fact} fact @param {View} view */
function traceTail(pen, fact, {x, y, scale}) {
  if (fact.values[fact.mode.attributes.indexOf('pointed')] !== 'true') return;
  const [left, top] = [fact.item.box[0] * scale + x, fact.item.box[1] * scale + y];
  const way = fact.item.measures[3] * Math.PI / 180;
  for (const side of [-0.4, 0.4]) {
    pen.moveTo(left, top);
    pen.lineTo(left - 14 * Math.cos(way + side), top - 14 * Math.sin(way + side));
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Rings} rings @param {View} view */
function tint(pen, rings, view) {
  pen.beginPath();
  traceRings(pen, rings, view);
  pen.globalAlpha = 0.2;
  pen.fill();
  pen.globalAlpha = 1;
}

/** @param {CanvasRenderingContext2D} pen @param {Fact} fact @param {View} view */
function paintCaption(pen, fact, view) {
  const [left, top, right] = fact.textBox ? boxOf(fact.textBox) : fact.item.box;
  const x = (left + right) / 2 * view.scale + view.x;
  const y = top * view.scale + view.y - 5;
  const text = captionOf(fact).slice(0, 40);
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

/**
 * Paints layers, and pauses after each frame's worth of work so that the page stays quick however many there are.
 * @param {CanvasRenderingContext2D} pen @param {Mode[]} modes @param {number} step @param {View} view
 * @param {number} width @param {number} height @returns {Generator<void>}
 */
export function* paintLayers(pen, modes, step, view, width, height) {
  const {x, y, scale} = view;
  let work = 0;
  for (const mode of modes) {
    /** @type {Fact[]} */
    const captioned = [];
    Object.assign(pen, {strokeStyle: mode.colour, fillStyle: mode.colour, lineWidth: mode.kind === 'object' ? 2 : 1.2, lineJoin: 'round'});
    for (const fact of mode.facts) {
      const [left, top, right, bottom] = fact.item.box;
      const outside = right * scale + x < -50 || bottom * scale + y < -50 || left * scale + x > width + 50 || top * scale + y > height + 50;
      if (outside || !standsAt(fact, step)) continue;
      const size = Math.max(right - left, bottom - top) * scale;
      if (size < 3 && (size > 0 || mode.facts.length > 5000)) {
        pen.fillRect(left * scale + x, top * scale + y, 1.5, 1.5);
        work += 0.5;
      } else {
        pen.beginPath();
        work += 1 + traceRings(pen, fact.item.rings, view);
        if (mode.kind === 'evidence' && size === 0) traceTail(pen, fact, view);
        pen.stroke();
        if (fact.textBox) tint(pen, fact.textBox, view);
        if (captioned.length < 300 && captionOf(fact)) captioned.push(fact);
      }
      if (work < 8000) continue;
      work = 0;
      yield;
    }
    Object.assign(pen, {strokeStyle: '#fff', lineWidth: 4, font: '600 12px system-ui, sans-serif', textAlign: 'center'});
    if (captioned.length < 300) captioned.forEach((fact) => paintCaption(pen, fact, view));
  }
}

/** Inside a polygon it is `inside` at most. @param {Rings} rings @param {number} x @param {number} y @param {number} inside @returns {number} */
function distanceTo(rings, x, y, inside) {
  let least = Infinity;
  let within = false;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i += 2) {
      const next = i + 2 < ring.length ? i + 2 : ring[0] === 2 ? 1 : i;
      const [u, v, du, dv] = [x - ring[i], y - ring[i + 1], ring[next] - ring[i], ring[next + 1] - ring[i + 1]];
      const along = Math.max(0, Math.min(1, (u * du + v * dv) / (du * du + dv * dv || 1)));
      least = Math.min(least, Math.hypot(u - along * du, v - along * dv));
      if (ring[0] === 2 && (v < 0) !== (v < dv) && u < du * v / dv) within = !within;
    }
  }
  return within ? Math.min(least, inside) : least;
}

/**
 * Objects first, and then the nearest.
 * @param {Mode[]} modes @param {number} step @param {number} x @param {number} y @param {number} reach @returns {Fact[]}
 */
export function factsAt(modes, step, x, y, reach) {
  /** @type {[number, Fact][]} */
  const found = [];
  for (const mode of modes) {
    for (const fact of mode.facts) {
      const box = fact.item.box;
      const near = x > box[0] - reach && x < box[2] + reach && y > box[1] - reach && y < box[3] + reach;
      if (!(near || fact.textBox) || !standsAt(fact, step)) continue;
      const apart = Math.min(distanceTo(fact.item.rings, x, y, 0.9 * reach), distanceTo(fact.textBox ?? [], x, y, 0));
      if (apart <= reach) found.push([apart + (mode.kind === 'object' ? 0 : reach), fact]);
    }
  }
  return found.sort((a, b) => a[0] - b[0] || b[1].id - a[1].id).map(([, fact]) => fact);
}
