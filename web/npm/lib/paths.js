// The module knows only paths with one root and forward slashes. This turns the host's paths into those, and back.

/**
 * @typedef {object} Paths
 * @property {(path: string) => string} inside An absolute path of the host's, as the module writes it.
 * @property {(path: string) => string | undefined} outside The reverse. Undefined for a folder that only holds drives.
 * @property {(path: string) => string | undefined} shortcut Where a path leads that the host has no file for.
 * @property {(word: string) => string} argument A path that the user typed, perhaps a relative one.
 * @property {(words: string[]) => string[]} commandLine
 */

/** @type {Paths} */
const posix = {
  inside: (path) => path,
  outside: (path) => path,
  shortcut: () => undefined,
  argument: (word) => word,
  commandLine: (words) => words,
};

/** The options whose values are text, in which a backslash must stay one. */
const textOptions = ["--only", "--title"];
/** The options whose values are KEY=VALUE. */
const settingOptions = ["--set", "--vary"];

/**
 * C:\course is /C:/course, and \\server\share is /UNC:/server/share.
 *
 * No file's name can have a colon. So every folder is given a link called C: to /C:, and the module finds C:/course,
 * which it takes for a relative path, wherever it is written. Messages then show the path as an editor can open it.
 * @type {Paths}
 */
const windows = {
  inside: (path) => windows.argument(path).replace(/^([a-z]):/i, (_, drive) => `/${drive.toUpperCase()}:`),
  outside(path) {
    const [first, ...rest] = path.split("/").filter(Boolean);
    if (first === undefined || (first === "UNC:" && rest.length < 2)) {
      return undefined;
    }
    if (first === "UNC:") {
      return `\\\\${rest[0]}\\${rest[1]}\\${rest.slice(2).join("\\")}`;
    }
    // With no drive, Windows takes the present one.
    return /^[A-Z]:$/.test(first) ? `${first}\\${rest.join("\\")}` : `\\${[first, ...rest].join("\\")}`;
  },
  shortcut(path) {
    const drive = /\/([a-z]:)$/i.exec(path)?.[1].toUpperCase();
    return drive && path !== `/${drive}` ? `/${drive}` : undefined;
  },
  argument: (word) =>
    word
      .replaceAll("\\", "/")
      .replace(/^\/\/\?\/(UNC(?=\/))?/, (_, isShare) => (isShare ? "/" : ""))
      .replace(/^\/\/(?=[^/])/, "/UNC:/"),
  commandLine: (words) =>
    words.map((word, index) => {
      const [, joined = "", value] = /^(--[\w-]+=)?(.*)$/s.exec(word) ?? [];
      const option = joined ? joined.slice(0, -1) : words[index - 1];
      if (textOptions.includes(option)) {
        return word;
      }
      if (!settingOptions.includes(option)) {
        return joined + windows.argument(value);
      }
      // A value in quotes or brackets is YAML, whose backslashes are escapes.
      return joined + value.replace(/^([^=]*=)([^[{"'].*)$/s, (_, key, path) => key + windows.argument(path));
    }),
};

/** @param {NodeJS.Platform} platform */
export const pathsFor = (platform) => (platform === "win32" ? windows : posix);
