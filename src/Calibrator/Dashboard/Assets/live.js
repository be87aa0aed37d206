// Brings a page up to date in place. It is never loaded again, and what stays is never replaced, so no click,
// navigation, tick or half-typed text is lost.
const POLL_MS = 700;
const AFTER_RELEASE_MS = 150;

const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

// What the server cannot know, or what makes sense only with scripts.
export function prepare(root) {
  for (const time of root.querySelectorAll("time")) {
    time.title = time.textContent;
    time.textContent = new Date(time.dateTime).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  }
  root.querySelectorAll("svg.plot").forEach((plot) => plot.setAttribute("tabindex", "0"));
}

export async function fetchPage(address) {
  const response = await fetch(address);
  if (response.redirected) throw new Error("You are no longer signed in.");
  if (!response.ok) throw new Error(`The service answered with status ${response.status}.`);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  prepare(page);
  return page;
}

// A link or a form that leads elsewhere is another thing, however alike it looks.
const keyOf = (node) => node instanceof Element
  ? node.id || `${node.tagName} ${node.getAttribute("href")} ${node.getAttribute("action")}`
  : node.nodeName;

// The node from `place` on that stands for the fresh one, without passing any that is still wanted.
function twinOf(fresh, place, wanted) {
  for (let node = place; node; node = node.nextSibling) {
    if (keyOf(node) === keyOf(fresh) && node.nodeName === fresh.nodeName) return node;
    if (!(fresh instanceof Element) || (!fresh.id && wanted.has(node.id))) return null;
  }
  return null;
}

export function morph(old, fresh) {
  if (old.isEqualNode(fresh) || old.matches?.(".picker")) return;
  if (!(old instanceof Element)) return void (old.nodeValue = fresh.nodeValue);

  // Whether it is unfolded is the reader's choice.
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    const value = fresh.getAttribute(name);
    if (name === "open" || value === old.getAttribute(name)) continue;
    if (value === null) old.removeAttribute(name);
    else old.setAttribute(name, value);
  }

  const wanted = new Set([...fresh.children].map((child) => child.id).filter(Boolean));
  let place = old.firstChild;
  const dropUpTo = (node) => {
    while (place !== node) {
      const next = place.nextSibling;
      place.remove();
      place = next;
    }
  };
  for (const child of [...fresh.childNodes]) {
    const twin = twinOf(child, place, wanted);
    if (twin === null) {
      old.insertBefore(child, place);
      continue;
    }
    dropUpTo(twin);
    morph(twin, child);
    place = twin.nextSibling;
  }
  dropUpTo(null);
}

// Goes on for as long as the server marks some part as live. A refusal stays until it is dealt with.
export async function keepLive() {
  let quietFrom = 0;
  addEventListener("pointerdown", () => (quietFrom = Infinity), true);
  for (const end of ["pointerup", "pointercancel", "contextmenu", "blur"]) {
    addEventListener(end, (event) => {
      if (end !== "blur" || event.target === window) quietFrom = performance.now() + AFTER_RELEASE_MS;
    }, true);
  }

  while (document.querySelector(".live") && !document.querySelector("[role=alert]")) {
    await pause(POLL_MS);
    const page = document.hidden ? null : await fetchPage(location.pathname + location.search).catch(() => null);

    // Nothing may move between a press and its click.
    while (performance.now() < quietFrom) await pause(AFTER_RELEASE_MS);
    if (page) morph(document.querySelector("main"), page.querySelector("main"));
  }
}
