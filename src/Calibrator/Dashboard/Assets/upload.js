// Folders' names say which experiment or model a file holds, so each file keeps its path from the dropped folder.
async function filesUnder(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = entry.createReader();
  const files = [];
  for (let batch; (batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length > 0; ) {
    for (const child of batch) files.push(...(await filesUnder(child)));
  }
  return files;
}

export function acceptDrops(form) {
  const [zone, input, status] = [".drop", "input[type=file]", "output"].map((selector) => form.querySelector(selector));
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", async (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const found = [...event.dataTransfer.items].filter((item) => item.kind === "file")
      .map((item) => (item.webkitGetAsEntry() ? filesUnder(item.webkitGetAsEntry()) : [item.getAsFile()]));
    const chosen = new DataTransfer();
    (await Promise.all(found)).flat().forEach((file) => chosen.items.add(file));
    input.files = chosen.files;
    form.requestSubmit();
  });
  form.addEventListener("submit", (event) => {
    const megabytes = [...input.files].reduce((sum, file) => sum + file.size, 0) / 1e6;
    const allowed = Number(form.dataset.uploadMegabytes);
    status.textContent = megabytes > allowed
      ? `These files hold ${megabytes.toFixed(1)} MB. Allowed: ${allowed} MB. The inbox takes larger ones.`
      : "Uploading and reading…";
    if (megabytes > allowed) event.preventDefault();
  });
}
