// A search box that adds what is chosen to a list of ticks. It follows the ARIA pattern of a combobox.
const MOST_SHOWN = 60;

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

export function pick(picker) {
  const input = picker.querySelector("input");
  const chosen = picker.querySelector(".chosen");
  const name = input.name;
  const list = make("ul", { id: `${input.id}-found`, role: "listbox", ariaLabel: "What was found", hidden: true, tabIndex: -1 });
  input.after(list);
  input.removeAttribute("name");
  input.setAttribute("aria-controls", list.id);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });

  // Each row is a label and the options that it adds.
  let rows = [];
  let active = -1;
  let searching = Promise.resolve();

  const highlight = (index) => {
    active = index;
    [...list.children].forEach((item, place) => (item.ariaSelected = `${place === index}`));
    list.children[index]?.scrollIntoView({ block: "nearest" });
    if (index < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", list.children[index].id);
  };

  const open = (isOpen) => {
    list.hidden = !isOpen;
    input.ariaExpanded = `${isOpen}`;
    highlight(isOpen && input.value.trim() ? 0 : -1);
  };

  const add = (options) => {
    for (const { value, label } of options) {
      const box = make("input", { type: "checkbox", name, value, checked: true });
      [...chosen.querySelectorAll("input")].find((old) => old.value === value)?.parentElement.remove();
      chosen.appendChild(make("label")).append(box, ` ${label}`);
    }
    if (options.length === 0) return;
    input.value = "";
    input.setCustomValidity("");
    open(false);
    chosen.parentElement.open = true;
    chosen.dispatchEvent(new Event("input", { bubbles: true }));
  };

  const search = async () => {
    const words = input.value;
    const address = `${picker.dataset.search}?${new URLSearchParams({ q: words })}`;
    const found = await fetch(address).then((reply) => reply.json()).catch(() => null);
    if (words !== input.value || document.activeElement !== input) return;
    rows = (found ?? []).slice(0, MOST_SHOWN).map((option) => [option.label, [option]]);
    if (name === "data" && rows.length > 1) rows.unshift([`All ${found.length} that match`, found]);
    if (rows.length === 0) rows = [[found ? "Nothing matches" : "The service did not answer", []]];
    list.replaceChildren(...rows.map(([label, options], index) =>
      make("li", { id: `${list.id}-${index}`, role: "option", textContent: label, onclick: () => add(options) })));
    open(true);
  };

  input.addEventListener("input", (event) => {
    event.stopPropagation();
    input.setCustomValidity(input.value.trim() ? "Choose from the list, or clear this box." : "");
    searching = search();
  });
  input.addEventListener("click", () => (searching = search()));
  input.addEventListener("blur", () => open(false));
  list.addEventListener("mousedown", (event) => event.preventDefault());
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Escape") return open(false);
    if (!step && event.key !== "Enter") return;
    event.preventDefault();
    await searching;
    if (list.hidden) searching = search();
    else if (step) highlight(active < 0 && step < 0 ? rows.length - 1 : (active + step + rows.length) % rows.length);
    else if (active >= 0) add(rows[active][1]);
  });
  chosen.addEventListener("input", () => {
    picker.querySelector("summary").textContent = `${chosen.querySelectorAll(":checked").length} chosen`;
  });
}
