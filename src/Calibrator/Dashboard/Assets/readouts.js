// A chart's titles give its names and values without any script. Here they come at once, and by touch and arrow keys.
const GAP_PIXELS = 14;

const texts = new WeakMap();

// The title is taken out, so that the browser does not show it a second time.
function textOf(part) {
  const title = part.querySelector(":scope > title");
  if (title) texts.set(part, title.textContent);
  title?.remove();
  return texts.get(part);
}

export function showReadouts() {
  const tip = Object.assign(document.createElement("div"), { className: "readout", role: "status", hidden: true });
  document.querySelector("footer").append(tip);
  let shown = null;

  const show = (part, x, y) => {
    shown?.classList.remove("pointed");
    shown = part && textOf(part) ? part : null;
    tip.hidden = shown === null;
    if (shown === null) return;
    shown.classList.add("pointed");
    tip.textContent = textOf(shown);
    const isRoomRight = x + GAP_PIXELS + tip.offsetWidth < innerWidth;
    tip.style.left = `${Math.max(0, isRoomRight ? x + GAP_PIXELS : x - GAP_PIXELS - tip.offsetWidth)}px`;
    tip.style.top = `${Math.max(0, Math.min(y + GAP_PIXELS, innerHeight - tip.offsetHeight))}px`;
  };

  const partAt = (target) => target.closest?.(".plot .member") ?? target.closest?.(".plot :is(path, circle)");
  for (const move of ["pointermove", "pointerdown"]) {
    addEventListener(move, (event) => show(partAt(event.target), event.clientX, event.clientY));
  }
  for (const away of ["scroll", "focusout", "input"]) addEventListener(away, () => show(null), true);

  addEventListener("keydown", (event) => {
    if (event.key === "Escape") return show(null);
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step || !event.target.matches(".plot")) return;
    event.preventDefault();
    const parts = [...event.target.querySelectorAll("path, circle, .member")].filter(textOf);
    const part = parts.at((parts.includes(shown) ? parts.indexOf(shown) + step : Math.min(step, 0)) % parts.length);
    const box = part?.getBoundingClientRect();
    show(part, box?.right, box?.top);
  });
}
