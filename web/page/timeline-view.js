// The timeline, the number of the step, and the choice of speed.
/** @import { Runner } from "./runner.js" */
/** @import { Session } from "./session.js" */
import { byId } from "./dom.js";
import { speeds } from "./runner.js";
import { countOf, grouped } from "./text.js";

/**
 * @param {Session} session
 * @param {Runner} runner
 */
export function startTimeline(session, runner) {
  const slider = byId("slider", HTMLInputElement);
  const number = byId("step", HTMLInputElement);
  const speed = byId("speed", HTMLSelectElement);
  let isEditing = false;

  speed.append(...speeds.map((each) => new Option(each === Infinity ? "flat out" : `${countOf(each, "step")}/s`)));
  speed.addEventListener("change", () => runner.setSpeed(speeds[speed.selectedIndex]));
  slider.addEventListener("input", () => session.move({ action: "seek", number: Number(slider.value) }));
  number.addEventListener("focus", () => number.select());
  number.addEventListener("input", () => (isEditing = true));
  number.addEventListener("blur", () => {
    isEditing = false;
    session.changed();
  });
  number.addEventListener("keydown", ({ key }) => {
    const digits = number.value.replace(/[\s,_]/g, "");
    if (key === "Enter" && /^\d{1,15}$/.test(digits)) {
      session.move({ action: "seek", number: Number(digits) });
    } else if (key === "Enter") {
      session.tell("A step is a whole number, such as 120.");
    }
    if (key === "Enter" || key === "Escape") {
      slider.focus();
    }
  });

  session.listeners.change.push(() => {
    const { step = 0, first = 0, furthest = 0 } = session.state ?? {};
    speed.selectedIndex = speeds.indexOf(runner.speed);
    slider.min = String(first);
    slider.max = String(furthest);
    // The thumb must not be pulled from under a hand that is ahead of the machine.
    if (!session.isBusy || session.action !== "seek") {
      slider.value = String(step);
    }
    if (!isEditing) {
      number.value = grouped(step);
    }
    number.style.width = `${Math.max(grouped(furthest).length, 3) + 2}ch`;
    byId("furthest").textContent = `of ${grouped(furthest)}`;
  });
}
