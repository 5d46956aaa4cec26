// A file system for Emscripten whose root is this computer's.
//
// Emscripten has two of its own for Node. One cannot be the root, nor open a pipe; the other makes a module that no
// browser can load.
import fs from "node:fs";
/** @import { Paths } from "./paths.js" */

/**
 * @typedef {{name: string, parent: FileNode, mode: number, node_ops: object, stream_ops: object}} FileNode
 * @typedef {{node: FileNode, flags: number, position: number, seekable: boolean, descriptor?: number}} Stream
 * @typedef {(stream: Stream, memory: Int8Array, offset: number, size: number, position: number) => number} Transfer
 */

/** Where the module looks for its installation: SAMVM_LINKED_PREFIX in cmake/BuildSettings.cmake. */
const prefix = "/.samvm";
const modes = { folder: 0o040755, link: 0o120777, permissions: 0o777 };
/** The module's numbers for the flags of open(), which are not every host's. */
const openFlags = { access: 3, append: 0o2000 };

/** @param {number} mode */
function madeUp(mode) {
  const time = new Date(0);
  return { mode, dev: 0, ino: 0, nlink: 1, size: 0, atime: time, mtime: time, ctime: time };
}

class HostFiles {
  #system;
  #errorNumber;
  #paths;
  #installation;

  /**
   * @param {any} system Emscripten's FS.
   * @param {(name: string) => number} errorNumber
   * @param {Paths} paths
   * @param {string} installation
   */
  constructor(system, errorNumber, paths, installation) {
    this.#system = system;
    this.#errorNumber = errorNumber;
    this.#paths = paths;
    this.#installation = installation;
  }

  mount() {
    return this.#makeNode(null, "/", modes.folder);
  }

  /**
   * Makes each of the operations throw Node's errors as the module's.
   * @param {Record<string, (...values: any[]) => unknown>} operations
   */
  #translating(operations) {
    const translated = Object.entries(operations).map(([name, operation]) => [
      name,
      (/** @type {unknown[]} */ ...values) => {
        try {
          return operation(...values);
        } catch (error) {
          const { code } = /** @type {NodeJS.ErrnoException} */ (error);
          throw code ? new this.#system.ErrnoError(this.#errorNumber(code)) : error;
        }
      },
    ]);
    return Object.fromEntries(translated);
  }

  /** @type {(parent: FileNode | null, name: string, mode: number) => FileNode} */
  #makeNode(parent, name, mode) {
    const node = this.#system.createNode(parent, name, mode, 0);
    return Object.assign(node, { node_ops: this.#nodeOperations, stream_ops: this.#streamOperations });
  }

  /** @type {(node: FileNode, child?: string) => string} */
  #pathOf(node, child) {
    const path = this.#system.getPath(node);
    return child === undefined ? path : `${path.replace(/\/$/, "")}/${child}`;
  }

  /** @type {(node: FileNode, child?: string) => string} */
  #hostPathOf(node, child) {
    return this.#paths.outside(this.#pathOf(node, child)) ?? "";
  }

  /** @param {string} path */
  #shortcut(path) {
    return path === prefix ? this.#paths.inside(this.#installation) : this.#paths.shortcut(path);
  }

  /** @param {string} path */
  #status(path) {
    const hostPath = this.#paths.outside(path);
    if (this.#shortcut(path) !== undefined || hostPath === undefined) {
      return madeUp(this.#shortcut(path) === undefined ? modes.folder : modes.link);
    }
    // The name of an open descriptor is a link that only the host can follow.
    const isDescriptor = /^\/(dev\/(std\w+|fd\/\d+)|proc\/\w+\/fd\/\d+)$/.test(path);
    const status = (isDescriptor ? fs.statSync : fs.lstatSync)(hostPath, { bigint: true });
    const { atime, mtime, ctime } = status;
    const [mode, nlink, size] = [status.mode, status.nlink, status.size].map(Number);
    // Windows numbers files with more bits than a number holds, so the high ones are folded into the low.
    const ino = Number(BigInt.asUintN(52, status.ino ^ ((status.ino >> 52n) << 36n)));
    return { mode, dev: Number(BigInt.asIntN(32, status.dev)), ino, nlink, size, atime, mtime, ctime };
  }

  /** @param {FileNode} node */
  #readLink(node) {
    return this.#shortcut(this.#pathOf(node)) ?? this.#paths.inside(fs.readlinkSync(this.#hostPathOf(node)));
  }

  #nodeOperations = this.#translating({
    lookup: (parent, name) => this.#makeNode(parent, name, this.#status(this.#pathOf(parent, name)).mode),
    getattr: (node) => ({ uid: 0, gid: 0, rdev: 0, blocks: 0, ...this.#status(this.#pathOf(node)) }),
    setattr: (node, { mode, size }) => {
      if (mode !== undefined) {
        fs.chmodSync(this.#hostPathOf(node), mode & modes.permissions);
      }
      if (size !== undefined) {
        fs.truncateSync(this.#hostPathOf(node), size);
      }
    },
    mknod: (parent, name, mode) => {
      if (this.#system.isDir(mode)) {
        fs.mkdirSync(this.#hostPathOf(parent, name));
      } else {
        fs.writeFileSync(this.#hostPathOf(parent, name), "", { flag: "wx" });
      }
      return this.#makeNode(parent, name, mode);
    },
    rename: (node, parent, name) => {
      fs.renameSync(this.#hostPathOf(node), this.#hostPathOf(parent, name));
      node.name = name;
    },
    unlink: (parent, name) => fs.unlinkSync(this.#hostPathOf(parent, name)),
    rmdir: (parent, name) => fs.rmdirSync(this.#hostPathOf(parent, name)),
    readdir: (node) => fs.readdirSync(this.#hostPathOf(node)),
    readlink: (node) => this.#readLink(node),
  });

  /** @type {(call: typeof fs.readSync | typeof fs.writeSync) => Transfer} */
  #transfer = (call) => (stream, memory, offset, size, position) =>
    /** @type {Function} */ (call)(stream.descriptor, memory, offset, size, stream.seekable ? position : null);

  #streamOperations = this.#translating({
    open: (/** @type {Stream} */ stream) => {
      if (!this.#system.isDir(stream.node.mode)) {
        const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND } = fs.constants;
        const access = [O_RDONLY, O_WRONLY, O_RDWR][stream.flags & openFlags.access];
        const flags = stream.flags & openFlags.append ? access | O_APPEND : access;
        stream.descriptor = fs.openSync(this.#hostPathOf(stream.node), flags);
        stream.seekable = this.#system.isFile(stream.node.mode);
      }
    },
    close: ({ descriptor }) => descriptor === undefined || fs.closeSync(descriptor),
    read: this.#transfer(fs.readSync),
    write: this.#transfer(fs.writeSync),
    llseek: (stream, offset, whence) => {
      const [fromStart, fromHere] = [0, 1];
      if (whence === fromStart) {
        return offset;
      }
      return offset + (whence === fromHere ? stream.position : fs.fstatSync(stream.descriptor).size);
    },
  });
}

/** @param {ConstructorParameters<typeof HostFiles>} parts */
export function mountHostFiles(...parts) {
  const [system] = parts;
  system.root = null;
  system.mount(new HostFiles(...parts), {}, "/");
  // The host decides what this user may do.
  system.ignorePermissions = true;
}
