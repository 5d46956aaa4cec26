// Talks to the samvm process that served the page.
/** @import { Answer, Command, Description } from "./types.js" */

/** @typedef {{revision: number, capture: boolean, program: Description | null}} Contents */

const silence =
  "the debugger does not answer. If it has ended, run 'samvm debug' again and open the address that it prints";

export class Server {
  #token = new URLSearchParams(location.search).get("token") ?? "";

  /**
   * @param {"GET" | "POST"} method
   * @param {string} path
   * @param {BodyInit} [body]
   * @param {Record<string, string>} [parameters]
   */
  async #ask(method, path, body, parameters = {}) {
    const query = Object.entries({ token: this.#token, ...parameters })
      .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
      .join("&");
    const response = await fetch(`${path}?${query}`, { method, body }).catch(() => {
      throw new Error(silence);
    });
    if (!response.ok) {
      throw new Error((await response.text()).trim());
    }
    return response;
  }

  /** @returns {Promise<Contents>} */
  async contents() {
    return (await this.#ask("GET", "/contents")).json();
  }

  /** @returns {Promise<{revision: number, step: number}>} */
  async poll() {
    return (await this.#ask("POST", "/poll")).json();
  }

  /**
   * @param {Command} command
   * @returns {Promise<Answer>}
   */
  async command(command) {
    return (await this.#ask("POST", "/command", JSON.stringify(command))).json();
  }

  /**
   * @param {string} name
   * @param {Blob} program
   * @returns {Promise<Contents>}
   */
  async open(name, program) {
    return (await this.#ask("POST", "/open", program, { name })).json();
  }

  /** A capture of the run, and why it stops early if it does. */
  async capture() {
    const response = await this.#ask("POST", "/capture");
    return { bytes: new Uint8Array(await response.arrayBuffer()), cut: response.headers.get("Samvm-Cut") ?? "" };
  }

  /** This page, as it was before it ran. */
  async page() {
    return (await this.#ask("GET", "/")).text();
  }
}
