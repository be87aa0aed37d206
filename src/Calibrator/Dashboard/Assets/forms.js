// Help with forms.

// The first of a list often leads, so ticks are numbered and sent in the order made.
export function keepOrder(list) {
  const boxes = [...list.querySelectorAll("input")];
  let order = [];
  const update = () => {
    order = [...new Set([...order, ...boxes])].filter((box) => box.checked);
    boxes.forEach((box) => (box.parentElement.dataset.place = order.length > 1 && box.checked ? order.indexOf(box) + 1 : ""));
  };
  list.addEventListener("change", update);
  list.closest("form").addEventListener("formdata", ({ formData }) => {
    update();
    order.forEach((box, index) => (index === 0 ? formData.set(box.name, box.value) : formData.append(box.name, box.value)));
  });
  update();
}

// A blank field shows the value in force, which follows the economy and its damages.
export function followEconomy(form) {
  const deciding = [...form.querySelectorAll("select[data-decides]")].filter((select) => select.dataset.decides);
  const query = () => `${new URLSearchParams(deciding.map((select) => [select.dataset.decides, select.value]))}`;
  const update = async () => {
    const asked = query();
    const values = await fetch(`${form.dataset.inForce}?${asked}`).then((response) => response.json()).catch(() => ({}));
    if (asked !== query()) return;
    for (const input of form.querySelectorAll("input[name^='set.']")) input.placeholder = values[input.name] ?? "its own";
  };
  deciding.forEach((select) => select.addEventListener("change", update));
}

export function suggest(select) {
  const input = document.getElementById(select.dataset.fills);
  const follow = () => (select.value = [...select.options].find(({ value }) => value === input.value.trim())?.value ?? "");
  select.addEventListener("change", () => (input.value = select.value || input.value));
  input.addEventListener("input", follow);
  follow();
}
