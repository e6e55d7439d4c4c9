// What both editing pages need. They never leave the page to ask the service, so a failure loses no work.
const editing = (() => {
  "use strict";
  const parse = (text) => new DOMParser().parseFromString(text, "text/html");

  // Posts `fields`, or reads the page if there are none. Throws an error whose message is for the user.
  async function send(url, fields, signal) {
    const token = document.querySelector("main [name=csrf_token]");
    const reach = (address, options) =>
      fetch(address, { signal, ...options }).catch(() => {
        throw new Error("The service does not answer. Try again in a moment.");
      });
    const post = () => reach(url, { method: "POST", body: new URLSearchParams({ ...fields, csrf_token: token.value }) });
    let response = await (fields ? post() : reach(url));
    if (response.status === 400) {
      // A sign-in in another tab has replaced the session, and with it the token.
      token.value = await (await reach(document.querySelector("[data-token-address]").dataset.tokenAddress)).text();
      response = await post();
    }
    if (response.redirected || response.status === 401) {
      throw new Error("Your session has ended, and nothing was stored. Sign in again in another tab, then try again here.");
    }
    if (response.ok || response.headers.get("Content-Type") === "application/json") return response;
    const said = [...parse(await response.text()).querySelectorAll("main [role=alert] p")].map((line) => line.textContent);
    throw new Error(said.join(" ") || `The service answered with status ${response.status}. Try again.`);
  }

  // `ask` runs after a short pause. Only the newest question's answer or failure is passed on.
  function newestOnly(pauseMs, ask, answered, failed) {
    let timer, newest;
    function cancel() {
      clearTimeout(timer);
      newest?.abort();
    }
    function start() {
      cancel();
      const { signal } = (newest = new AbortController());
      const unlessLate = (then) => (outcome) => signal.aborted || then(outcome);
      timer = setTimeout(() => ask(signal).then(unlessLate(answered), unlessLate(failed)), pauseMs);
    }
    return { start, cancel };
  }

  // Children that are strings become text, never markup.
  function make(tag, properties = {}, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children.filter(Boolean));
    return element;
  }

  return { parse, send, newestOnly, make, byId: (id) => document.getElementById(id) };
})();
