// What the last step's garbage collection did: a map of the heap before and after, and the same in words.
/** @import { Session } from "./session.js" */
/** @import { Collection } from "./types.js" */
import { byId, fill, make, makeSvg } from "./dom.js";
import { countOf, grouped } from "./text.js";

const mostNamed = 8;

/** @param {Collection} collection */
function makeMap({ moved, died }) {
  const edges = [...died.flat(), ...moved.flatMap(([begin, end, to]) => [begin, end, to, to + end - begin])];
  const low = edges.reduce((least, each) => Math.min(least, each));
  const high = edges.reduce((most, each) => Math.max(most, each));
  const width = 1000;
  const x = (/** @type {number} */ address) => (width * (address - low)) / Math.max(1, high - low);
  /** @type {(classes: string, begin: number, end: number, y: number, height: number) => Element} */
  const block = (classes, begin, end, y, height) =>
    makeSvg("rect", { class: classes, x: x(begin), width: Math.max(3, x(end) - x(begin)), y, height });
  const map = makeSvg(
    "svg",
    { viewBox: `0 0 ${width + 3} 60`, preserveAspectRatio: "none", "aria-hidden": "true" },
    block("ground", low, high, 0, 16),
    block("ground", low, high, 44, 16),
    ...died.map(([begin, end]) => block("died", begin, end, 5, 6)),
    ...moved.flatMap(([begin, end, to]) => [
      makeSvg("path", { d: `M${x(begin) + 1} 16C${x(begin)} 34 ${x(to)} 26 ${x(to) + 1} 44` }),
      block("moved", begin, end, 0, 16),
      block("moved", to, to + end - begin, 44, 16),
    ]),
  );
  return make("div", "map", make("span", "", "before"), map, make("span", "", "after"));
}

/**
 * @param {string} fate
 * @param {number} count
 * @param {string[]} items
 */
function makeList(fate, count, items) {
  const named = items.slice(0, mostNamed);
  const rest = count > named.length ? `, and ${grouped(count - named.length)} more` : "";
  const line = make(
    "p",
    fate,
    make("strong", "", `${grouped(count)} ${fate}`),
    count > 0 && ` ${named.join(", ")}${rest}`,
  );
  line.title = line.textContent;
  return line;
}

/** @param {Session} session */
export function startCollection(session) {
  session.listeners.change.push(() => {
    const collection = session.state?.changes?.collection;
    byId("collection").hidden = !collection;
    if (!collection) {
      return;
    }
    const {
      counts: [moved, died, stayed],
    } = collection;
    const listed = Math.max(collection.moved.length, collection.died.length);
    fill(byId("collection"), collection, () => [
      make(
        "h3",
        "",
        `Collection of ${countOf(moved + died + stayed, "object")}`,
        stayed > 0 && `: ${grouped(stayed)} stayed`,
      ),
      collection.moved.length + collection.died.length > 0 && makeMap(collection),
      Math.max(moved, died) > listed && make("p", "aside", `The map has only the first ${listed} of each.`),
      makeList(
        "moved",
        moved,
        collection.moved.map(([begin, , to]) => `${begin}→${to}`),
      ),
      makeList(
        "died",
        died,
        collection.died.map(([begin]) => String(begin)),
      ),
    ]);
  });
}
