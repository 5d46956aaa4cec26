// Makes the files that every site has, from a module that Emscripten built:
//   node assemble.js MODULE_FOLDER SITE_FOLDER LICENCE_FOLDER...
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build, transform } from "esbuild";

const root = fileURLToPath(new URL("../..", import.meta.url));
const [moduleFolder, site, ...licenceFolders] = process.argv.slice(2);

/** CodeMirror writes its own style element. No script can be inline, and nothing can come from another origin. */
const policy =
  "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self'; style-src 'self' 'unsafe-inline'; " +
  "img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'";

/** @type {(...parts: string[]) => string} */
const read = (...parts) => fs.readFileSync(path.resolve(root, ...parts), "utf8");
/** @type {(name: string, contents: string) => void} */
const write = (name, contents) => fs.writeFileSync(path.join(site, name), contents);
/** @type {(folder: string, pattern?: RegExp) => string[]} */
const filesIn = (folder, pattern = /./) =>
  fs
    .readdirSync(path.resolve(root, folder))
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => path.resolve(root, folder, name));

/** The debugger's page, with files beside it in place of what samvm would put inside it. */
function page() {
  /** @type {[RegExp, string][]} */
  const changes = [
    [/(?<=Content-Security-Policy" content=")[^"]*/, policy],
    [/<style .*<\/style>/, '<link rel="stylesheet" href="playground.css">'],
    [/<script type="importmap".*\n/, ""],
    // Not a module, so that it runs from a file too, and can then say that it needs a server.
    [/<script type="module".*/, '<script defer src="playground.js"></script>'],
    [/(?=<div id="welcome")/, '<p id="loading" role="status">Loading…</p>\n\n'],
    [/@schema@/, JSON.stringify(JSON.parse(read("workbench/debugging/captures/capture.schema.json")))],
    [/@capture@/, ""],
  ];
  let html = read("web/page/index.html");
  for (const [pattern, replacement] of changes) {
    if (!pattern.test(html)) {
      throw new Error(`web/page/index.html has nothing that matches ${pattern}`);
    }
    html = html.replace(pattern, () => replacement);
  }
  return html;
}

/** Returns the folders of the npm packages that went into the scripts. */
async function bundleScripts() {
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: { playground: "web/playground/main.js", worker: "web/playground/worker.js" },
    outdir: path.resolve(site),
    bundle: true,
    minify: true,
    metafile: true,
    banner: { js: "// samvm. The licences of what is bundled here are in licenses.txt." },
  });
  const folders = Object.keys(metafile.inputs).map((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]);
  return [...new Set(folders)].filter((folder) => folder !== undefined).sort();
}

/** @param {string[]} packages */
function licences(packages) {
  const sections = [["samvm", read("LICENSE")]];
  for (const folder of packages) {
    const [file] = filesIn(folder, /^licen[cs]e/i);
    if (!file) {
      throw new Error(`${folder} has no licence to ship`);
    }
    sections.push([folder.replace(/.*node_modules\//, ""), read(file)]);
  }
  for (const file of licenceFolders.flatMap((folder) => filesIn(folder))) {
    const owner = path.dirname(file).endsWith("emscripten-licences") ? "Emscripten and its libraries: " : "";
    sections.push([owner + path.basename(file, ".txt"), read(file)]);
  }
  return sections.map(([name, text]) => `======== ${name}\n\n${text.trim()}\n`).join("\n");
}

function shippedMachines() {
  const entries = filesIn("config/machines", /\.yaml$/).map((file) => [
    `/.samvm/share/samvm/machines/${path.basename(file)}`,
    fs.readFileSync(file, "base64"),
  ]);
  return JSON.stringify(Object.fromEntries(entries));
}

fs.mkdirSync(site, { recursive: true });
for (const name of ["samvm.js", "samvm.wasm", "plugins.txt"]) {
  fs.writeFileSync(path.join(site, name), fs.readFileSync(path.join(moduleFolder, name)));
}
const styles = [...filesIn("web/page", /\.css$/), ...filesIn("web/playground", /\.css$/)].map((file) => read(file));
write("playground.css", (await transform(styles.join(""), { loader: "css", minify: true })).code);
write("index.html", page());
write("machines.json", shippedMachines());
write("licenses.txt", licences(await bundleScripts()));
