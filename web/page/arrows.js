// Draws each pointer as an arrow, from its cell to its object. It goes by where the other views have put those.
/** @import { Session } from "./session.js" */
import { byId, makeSvg } from "./dom.js";

const laneWidth = 6;
const mostLanes = 5;
const corner = 6;
const farAway = 1e6;

/**
 * @param {HTMLElement} cell
 * @param {[number, number]} start
 * @param {string} course The path onwards from `start`.
 * @param {string} head
 */
function makeArrow(cell, [x, y], course, head) {
  const classes = ["arrow", ...["guess", "changed"].filter((name) => cell.classList.contains(name))];
  return makeSvg(
    "g",
    { class: classes.join(" "), "data-from": cell.dataset.address ?? "", "data-to": cell.dataset.target ?? "" },
    makeSvg("circle", { cx: x, cy: y, r: 3 }),
    makeSvg("path", { class: "shaft", d: `M${x} ${y}${course}` }),
    makeSvg("path", { d: head }),
  );
}

/**
 * The cells in a panel that point to an object, with the places of both within a sheet of arrows.
 * @param {string} panel
 * @param {Element} sheet
 * @param {boolean} [withOtherPages] Objects on other pages are taken to be far above or below those on this one.
 */
function pointersIn(panel, sheet, withOtherPages = false) {
  const origin = sheet.getBoundingClientRect();
  const placeOf = (/** @type {Element} */ element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  };
  const objects = /** @type {HTMLElement[]} */ ([...byId("objects").children]);
  const places = new Map(objects.map((object) => [object.dataset.object, placeOf(object)]));
  if (withOtherPages && objects.length > 0) {
    const { x } = placeOf(objects[0]);
    places.set("lower", new DOMRect(x, -farAway)).set("higher", new DOMRect(x, farAway));
  }
  const cells = /** @type {HTMLElement[]} */ ([...byId(panel).querySelectorAll("[data-target]")]);
  const pointers = cells.flatMap((cell) => {
    const to = places.get(cell.dataset.target);
    return to ? [{ cell, from: placeOf(cell), to }] : [];
  });
  // Short arrows take the inner lanes, and so cross fewer others.
  pointers.sort((one, other) => Math.abs(one.from.y - one.to.y) - Math.abs(other.from.y - other.to.y));
  return { pointers, places: [...places.values()], placeOf };
}

/** Hands out upright lanes, so that arrows side by side can be told apart. */
function laneKeeper() {
  /** @type {[number, number][][]} The stretches of each lane that are taken. */
  const lanes = Array.from({ length: mostLanes }, () => []);
  return (/** @type {number} */ from, /** @type {number} */ to) => {
    const [high, low] = [Math.min(from, to), Math.max(from, to)];
    const free = lanes.findIndex((taken) => taken.every(([top, bottom]) => bottom < high || top > low));
    const lane = free < 0 ? mostLanes - 1 : free;
    lanes[lane].push([high, low]);
    return lane * laneWidth;
  };
}

/**
 * A path rightwards to a lane and along it, with a rounded corner, which then turns left (-1), right (1) or not at all.
 * @param {number} lane
 * @param {number} from
 * @param {number} to
 * @param {number} turn
 */
function alongLane(lane, from, to, turn) {
  const bend = Math.min(corner, Math.abs(to - from) / 2) * Math.sign(to - from);
  return `H${lane - corner}q${corner} 0 ${corner} ${bend}V${to - bend}q0 ${bend} ${corner * turn} ${bend}`;
}

/** These leave by the gap under their object, and run in lanes to the right of the objects that they pass. */
function drawWithinHeap() {
  const sheet = byId("heap-arrows");
  const { pointers, places } = pointersIn("objects", sheet);
  const takeLane = laneKeeper();
  const arrows = pointers.map(({ cell, from, to }) => {
    const isLast = cell.nextElementSibling === null;
    const goesDown = to.top > from.top;
    /** @type {[number, number]} */
    const start = isLast
      ? [from.right, from.top + from.height * (goesDown ? 0.7 : 0.3)]
      : [from.right - 9, from.bottom];
    const level = isLast ? start[1] : start[1] + corner;
    const end = to.top + to.height * (goesDown ? 0.3 : 0.7);
    const passed = places.filter(({ top, bottom }) => bottom >= Math.min(from.top, end) && top <= Math.max(level, end));
    const lane = Math.max(...passed.map(({ right }) => right)) + 20 + takeLane(level, end);
    const course = `V${level}${alongLane(lane, level, end, -1)}H${to.right + 6}`;
    return makeArrow(cell, start, course, `M${to.right + 1} ${end}l8 -4.5v9z`);
  });
  sheet.replaceChildren(...arrows);
}

/** An arrow to an object that is scrolled away or on another page stops at the panel's edge, and points the way. */
function drawFromStack() {
  const sheet = byId("stack-arrows");
  const { pointers, placeOf } = pointersIn("stack", sheet, true);
  const stack = placeOf(byId("stack"));
  const heap = placeOf(byId("heap"));
  const takeLane = laneKeeper();
  const middle = (/** @type {DOMRect} */ { top, height }) => top + height / 2;
  const arrows = pointers
    .filter(({ from }) => heap.left >= stack.right && middle(from) > stack.top && middle(from) < stack.bottom)
    .map(({ cell, from, to }) => {
      const wanted = to.top + Math.min(to.height / 2, 20);
      const end = Math.max(heap.top + 10, Math.min(wanted, heap.bottom - 10));
      const way = Math.sign(wanted - end);
      const lane = heap.left - 4 - takeLane(middle(from), end);
      const course = alongLane(lane, middle(from), end, 1);
      /** @type {[number, number]} */
      const start = [from.right - 5, middle(from)];
      return way === 0
        ? makeArrow(cell, start, `${course}H${to.left - 6}`, `M${to.left} ${end}l-8 -4.5v9z`)
        : makeArrow(cell, start, `${course}H${to.left - 7}`, `M${to.left - 7} ${end + 8 * way}l-4.5 ${-9 * way}h9z`);
    });
  sheet.replaceChildren(...arrows);
}

/** @param {Session} session */
export function startArrows(session) {
  let isPending = false;
  const redraw = () => {
    if (!isPending) {
      isPending = true;
      requestAnimationFrame(() => {
        isPending = false;
        drawWithinHeap();
        drawFromStack();
      });
    }
  };
  session.listeners.change.push(redraw);
  byId("stack").addEventListener("drawn", redraw);
  byId("heap").addEventListener("scroll", redraw);
  new ResizeObserver(redraw).observe(byId("heap"));
}
