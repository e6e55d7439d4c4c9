// What every form that stores something needs. The service keeps a refused form; these are the cases that it cannot.
(() => {
  "use strict";
  const limits = document.currentScript.dataset;
  const sizeOf = (entries) => entries.reduce((sum, [name, value]) => sum + name.length + (value.size ?? value.length), 0);
  let checked = null;

  // Says why the form was not sent, and leaves it as it is.
  function hold(form, ...words) {
    document.getElementById("not-sent")?.remove();
    const notice = Object.assign(document.createElement("p"), { id: "not-sent", className: "notice bad", role: "alert", tabIndex: -1 });
    notice.appendChild(document.createElement("span")).append("Nothing was stored. ", ...words);
    form.before(notice);
    notice.focus();
  }

  // The service does not read a large form from someone who is not signed in, so ask it first.
  async function sendIfSignedIn(form, submitter) {
    const answer = await fetch(limits.tokenAddress).catch(() => null);
    if (!answer?.ok) return hold(form, "The service is not available. Send the form again in a moment.");
    if (answer.redirected) {
      const link = Object.assign(document.createElement("a"), { href: answer.url.split("?")[0], target: "_blank" });
      link.append("Sign in in another tab");
      return hold(form, "Your session has ended. ", link, ", and then send this form again.");
    }
    form.elements.csrf_token.value = await answer.text();
    checked = form;
    form.requestSubmit(submitter);
    checked = null;
  }

  addEventListener("submit", (event) => {
    const form = event.target;
    if (event.defaultPrevented || form.method !== "post" || form === checked || "held" in form.dataset) return;
    const entries = [...new FormData(form)];
    const size = sizeOf(entries);
    if (size < limits.keptBytes && entries.length < limits.keptFields) return;
    event.preventDefault();
    if (size <= limits.mostBytes) sendIfSignedIn(form, event.submitter);
    else hold(form, `The limit is ${Math.floor(limits.mostBytes / 2 ** 20)} MiB. Choose a smaller file.`);
  });

  // On a phone, a row of fields is stacked, so each cell needs its column's heading.
  for (const cell of document.querySelectorAll(".entry td:not([colspan])")) {
    const heading = cell.closest("table").tHead.rows[0].cells[cell.cellIndex];
    cell.dataset.heading = heading.querySelector(".unseen") ? "" : heading.textContent;
  }

  // The second click of a double click.
  addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (event.detail > 1 && button?.type === "submit" && button.form?.method === "post") event.preventDefault();
  });
})();
