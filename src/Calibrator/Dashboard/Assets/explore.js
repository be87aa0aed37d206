// Solves again as a control moves. One request is under way at a time, and the next asks for the latest state.
import { fetchPage, morph } from "./live.js";

const COPIED_MS = 1500;
const RETRY_MS = 2000;

export function explore(root) {
  const form = root.querySelector("#controls");
  const answers = [...root.querySelectorAll(".answer")];
  const byId = (id) => document.getElementById(id);
  let shown = null;
  let isBusy = false;

  const address = () => {
    const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim()));
    if (!query.has("climate")) query.set("climate", "");
    return `${form.getAttribute("action")}?${query}`;
  };

  // A slider rests at what is typed, or else at the value in force; with neither, at its far end.
  const placeSliders = () => form.querySelectorAll("[data-slides]").forEach((slider) => {
    const input = byId(slider.dataset.slides);
    const value = parseFloat(input.value || input.placeholder);
    slider.value = Number.isNaN(value) ? slider.max : value;
    slider.ariaValueText = input.value || input.placeholder;
  });

  // Safari limits how often the address may change.
  const remember = (state) => {
    try {
      history.replaceState(null, "", state);
    } catch {
      setTimeout(() => remember(address()), RETRY_MS);
    }
  };

  const fail = (cause) => {
    const notice = Object.assign(document.createElement("div"), { className: "notice bad" });
    notice.textContent = `No SCC. ${cause} Move a control, or load the page again.`;
    answers.forEach((part) => part.replaceChildren());
    answers[0].append(notice);
  };

  const solve = async () => {
    if (isBusy) return;
    isBusy = true;
    while (shown !== address()) {
      const asked = (shown = address());
      answers.forEach((part) => (part.ariaBusy = "true"));
      try {
        const page = await fetchPage(asked);
        answers.forEach((part) => morph(part, page.getElementById(part.id)));
        if (asked !== address()) continue;
        morph(form, page.getElementById(form.id));
        placeSliders();
        remember(page.getElementById(root.id).dataset.address);
      } catch (fault) {
        fail(fault instanceof TypeError ? "The service did not answer." : fault.message);
        remember(asked);
      }
    }
    answers.forEach((part) => (part.ariaBusy = null));
    isBusy = false;
  };

  form.addEventListener("input", ({ target }) => {
    if (target.dataset.slides) byId(target.dataset.slides).value = target.value;
    placeSliders();
    solve();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    shown = null;
    solve();
  });
  root.addEventListener("click", async ({ target }) => {
    if (target.dataset.clears) {
      const input = byId(target.dataset.clears);
      input.value = "";
      target.previousElementSibling.focus();
      input.dispatchEvent(new Event("input", { bubbles: true }));
    } else if (target.dataset.copies) {
      await copy(byId(target.dataset.copies), target);
    }
  });

  shown = address();
  placeSliders();
  if (!root.querySelector("[role=alert]")) remember(root.dataset.address);
}

// Without HTTPS there is no clipboard to write to, and the text is selected instead.
async function copy(source, button) {
  const label = button.textContent;
  try {
    await navigator.clipboard.writeText(source.textContent);
    button.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(source);
    source.scrollIntoView({ block: "center" });
    button.textContent = "Selected: copy it";
  }
  setTimeout(() => (button.textContent = label), COPIED_MS);
}
