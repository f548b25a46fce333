// The history page's questions to the display, and the supervisor's sign-in that they need.

const TOKEN = 'attention-edge-supervisor';
const UNAUTHORIZED = 401;

export class SignInNeeded extends Error {}

export class Supervisor {
  #feed;

  /** @param {import('./feed.js').Feed} feed */
  constructor(feed) {
    this.#feed = feed;
  }

  /** The sign-in lasts only as long as the tab. */
  get signedIn() {
    return sessionStorage.getItem(TOKEN) !== null;
  }

  /** @param {string} username @param {string} password */
  async signIn(username, password) {
    const { token } = await this.ask('sign-in', { username, password });
    sessionStorage.setItem(TOKEN, token);
  }

  async signOut() {
    const told = this.ask('sign-out', {}).catch(() => {});
    sessionStorage.removeItem(TOKEN);
    await told;
  }

  /**
   * Gives the display's answer, or throws its refusal.
   * @param {string} name
   * @param {Record<string, unknown>} question
   * @returns {Promise<any>}
   */
  async ask(name, question) {
    const headers = { 'X-Ticket': this.#feed.session?.ticket ?? '', 'X-Supervisor': sessionStorage.getItem(TOKEN) ?? '' };
    const url = new URL(`history/${name}`, location.origin + location.pathname);
    const answer = await fetch(url, { method: 'POST', headers, body: JSON.stringify(question) }).catch(() => {
      throw new Error('This page cannot reach the display.');
    });
    if (answer.ok) return answer.json();
    const reason = (await answer.text()).trim();
    if (answer.status !== UNAUTHORIZED) throw new Error(reason);
    sessionStorage.removeItem(TOKEN);
    throw new SignInNeeded(reason);
  }
}
