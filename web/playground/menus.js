// The menus of programs and machines, and the switch for the checker.
/** @import { Session } from "../page/session.js" */
/** @import { Course } from "./types.js" */
/** @import { Work } from "./work.js" */
import { byId, fill, make } from "../page/dom.js";
import { visible } from "../page/text.js";

/** @type {(label: string, options: HTMLOptionElement[]) => HTMLOptGroupElement | false} */
function group(label, options) {
  return options.length > 0 && Object.assign(make("optgroup", "", ...options), { label });
}

/** @type {(id: string, label: string) => HTMLSelectElement} */
const menu = (id, label) => Object.assign(make("select", ""), { id, ariaLabel: label, title: label });

/** @type {(session: Session, work: Work, course: Course) => HTMLElement} */
function programMenu(session, work, { examples }) {
  const programs = menu("programs", "Program");
  programs.addEventListener("change", () => {
    const [, kind, which] = /^(\w+):(.*)$/s.exec(programs.value) ?? [];
    programs.blur();
    return kind === "example" ? work.openExample(Number(which)) : work.openDraft(which);
  });
  session.listeners.change.push(() => {
    const { origin, draft } = work;
    const names = work.drafts.names();
    // What is shown but is none of the menu's: a capture, or a link's program.
    const other = session.isCapture ? "A capture" : origin === "link" && `${visible(draft.name)} (from a link)`;
    const own = names.map((name) => new Option(visible(name), `draft:${name}`));
    const given = examples.map(({ name }, index) => new Option(visible(name), `example:${index}`));
    const hasChanged = fill(programs, [names, other], () => [
      other && Object.assign(new Option(other, ""), { disabled: true }),
      group("Your programs", own),
      group("Examples", given),
    ]);
    const chosen = origin === "draft" ? `draft:${draft.name}` : `example:${origin}`;
    if (hasChanged || document.activeElement !== programs) {
      programs.value = other ? "" : chosen;
    }
  });
  return programs;
}

/** @type {(session: Session, work: Work, course: Course) => HTMLElement} */
function machineMenu(session, work, course) {
  const machines = menu("machines", "Machine");
  for (const { name, description } of course.machines) {
    machines.append(Object.assign(new Option(name), { title: description, value: name }));
  }
  machines.addEventListener("change", () => {
    // Otherwise the page's keys would go on choosing from the menu.
    machines.blur();
    work.setMachine(machines.value);
  });
  session.listeners.change.push(() => {
    machines.value = work.draft.machine;
    machines.hidden = session.isCapture;
  });
  return machines;
}

/** @type {(session: Session, work: Work) => HTMLElement} */
function checkSwitch(session, work) {
  const box = Object.assign(make("input", ""), { type: "checkbox", id: "check" });
  const label = make("label", "", box, "Check");
  label.title = "Warn of mistakes that the machine lets pass, such as reading an uninitialised cell";
  box.addEventListener("change", () => {
    box.blur();
    work.setCheck(box.checked);
  });
  session.listeners.change.push(() => {
    box.checked = work.check;
    label.hidden = session.isCapture;
  });
  return label;
}

/** @type {(session: Session, work: Work, course: Course) => void} */
export function startMenus(session, work, course) {
  const menus = [programMenu(session, work, course), machineMenu(session, work, course), checkSwitch(session, work)];
  byId("file-actions").before(Object.assign(make("div", "", ...menus), { id: "menus" }));
  byId("brand").textContent = course.title || "samvm";
}
