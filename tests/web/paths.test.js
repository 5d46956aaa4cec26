// How the npm package writes a Windows host's paths for the module, and back.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathsFor } from "../../web/npm/lib/paths.js";

const windows = pathsFor("win32");

test("an absolute path comes back as it was", () => {
  for (const path of ["C:\\", "C:\\Users\\Zoë B\\p.sam", "\\\\server\\share\\course\\p.sam", "\\course\\p.sam"]) {
    assert.equal(windows.outside(windows.inside(path)), path);
  }
  assert.equal(windows.inside("d:\\course"), "/D:/course");
  assert.equal(windows.inside("\\\\?\\C:\\long"), "/C:/long");
  assert.equal(windows.inside("\\\\?\\UNC\\server\\share"), "/UNC:/server/share");
});

test("a drive is found from any folder, and the folders above drives and shares are not the host's", () => {
  assert.equal(windows.shortcut("/D:/work/c:"), "/C:");
  assert.equal(windows.shortcut("/c:"), "/C:");
  assert.equal(windows.shortcut("/C:"), undefined);
  assert.deepEqual(["/", "/UNC:", "/UNC:/server"].map(windows.outside), [undefined, undefined, undefined]);
});

test("backslashes change in paths, and stay in text", () => {
  const pairs = [
    ["-m", "..\\course.yaml", "../course.yaml"],
    ["run", "--files=C:\\data", "--files=C:/data"],
    ["--set", "video.image=out\\a.png", "video.image=out/a.png"],
    ["--set", 'video.script=["a\\n"]', 'video.script=["a\\n"]'],
    ["--only", "a\\b", "a\\b"],
  ];
  for (const [option, typed, passed] of pairs) {
    assert.deepEqual(windows.commandLine([option, typed]), [option, passed]);
  }
  assert.deepEqual(pathsFor("darwin").commandLine(["a\\b.sam"]), ["a\\b.sam"]);
});
