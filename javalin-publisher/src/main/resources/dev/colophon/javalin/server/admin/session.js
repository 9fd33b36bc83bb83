/** The login. The cookie is out of any script's reach, and the nonce is kept only in memory. */

import { ApiError, send } from "./api.js";

/** @typedef {{id: number, name: string, role: "administrator" | "author"}} User */
/** @typedef {{nonce: string, user: User}} Login */
/** @typedef {(endedFor?: User) => Promise<Login>} Ask Shows the login form until it succeeds. */

const ROUTE = "/colophon/v1/session";

/**
 * Trades a password for a session.
 *
 * @param {string} name
 * @param {string} password
 * @returns {Promise<Login>}
 */
export async function logIn(name, password) {
  const bytes = new TextEncoder().encode(`${name}:${password}`);
  const basic = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return (await send("POST", ROUTE, { Authorization: `Basic ${basic}` })).body;
}

/** @returns {Promise<Login | undefined>} */
async function resume() {
  try {
    return (await send("GET", ROUTE, {})).body;
  } catch (error) {
    if (error instanceof ApiError && error.isLoggedOut) {
      return undefined;
    }
    throw error;
  }
}

/** Makes calls as one user. A call that finds the session ended waits for the next login. */
export class Session {
  #login;
  #ask;
  /** @type {Promise<void> | undefined} */
  #renewal;

  /** Whether the page is being left on purpose, with whatever is unsaved. */
  isOver = false;

  /**
   * @param {Login} login
   * @param {Ask} ask
   */
  constructor(login, ask) {
    this.#login = login;
    this.#ask = ask;
  }

  /** @param {Ask} ask */
  static async start(ask) {
    return new Session((await resume()) ?? (await ask()), ask);
  }

  get user() {
    return this.#login.user;
  }

  /**
   * @param {string} method
   * @param {string} route
   * @param {object} [json]
   */
  call(method, route, json) {
    return this.withNonce((headers) => send(method, route, headers, json));
  }

  /**
   * Repeating is safe, since the server checks the login before it does anything.
   *
   * @template Result
   * @param {(headers: Record<string, string>) => Promise<Result>} attempt
   * @returns {Promise<Result>}
   */
  async withNonce(attempt) {
    const { nonce } = this.#login;
    try {
      return await attempt({ "X-WP-Nonce": nonce });
    } catch (error) {
      if (!(error instanceof ApiError && error.isLoggedOut)) {
        throw error;
      }
    }
    if (nonce === this.#login.nonce) {
      this.#renewal ??= this.#renew().finally(() => {
        this.#renewal = undefined;
      });
      await this.#renewal;
    }
    return attempt({ "X-WP-Nonce": this.#login.nonce });
  }

  /** Another tab may have logged in already. One user's edits are never saved as another's. */
  async #renew() {
    const resumed = await resume();
    const login = resumed?.user.id === this.user.id ? resumed : await this.#ask(this.user);
    if (login.user.id !== this.user.id) {
      this.#leave();
      throw new Error("Somebody else has logged in.");
    }
    this.#login = login;
  }

  /** Ends the session that the cookie now stands for, which another tab may have started. */
  async logOut() {
    const login = await resume();
    if (login) {
      await send("DELETE", ROUTE, { "X-WP-Nonce": login.nonce });
    }
    this.#leave();
  }

  #leave() {
    this.isOver = true;
    location.reload();
  }
}
