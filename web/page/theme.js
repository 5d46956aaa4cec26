// Light or dark: the system's choice, until the user makes another.

const storageKey = "samvm-theme";
const system = matchMedia("(prefers-color-scheme: dark)");

/** A page inside another site's frame may be refused storage. */
function storage() {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export function startTheme() {
  const apply = () => {
    document.documentElement.dataset.theme = storage()?.getItem(storageKey) ?? (system.matches ? "dark" : "light");
  };
  system.addEventListener("change", apply);
  apply();
}

export function switchTheme() {
  const { dataset } = document.documentElement;
  dataset.theme = dataset.theme === "dark" ? "light" : "dark";
  storage()?.setItem(storageKey, dataset.theme);
}
