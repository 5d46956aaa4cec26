// The display of a machine that has one.
/** @import { Session } from "./session.js" */
import { byId } from "./dom.js";
import { fromBase64 } from "./text.js";

/** @param {Session} session */
export function startScreen(session) {
  const canvas = byId("screen", HTMLCanvasElement);
  let shown = "";
  session.listeners.change.push(() => {
    const size = session.program?.description.screen;
    const encoded = session.state?.screen;
    byId("screen-panel").hidden = !size;
    if (!size || !encoded || (encoded === shown && canvas.width === size.width)) {
      return;
    }
    shown = encoded;
    byId("screen-size").textContent = `${size.width} × ${size.height}`;
    Object.assign(canvas, { width: size.width, height: size.height });
    const image = new ImageData(size.width, size.height);
    for (const [pixel, level] of fromBase64(encoded).entries()) {
      image.data.fill(level, 4 * pixel, 4 * pixel + 3);
      image.data[4 * pixel + 3] = 255;
    }
    canvas.getContext("2d")?.putImageData(image, 0, 0);
  });
}
