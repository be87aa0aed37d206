// Every page works without scripts. They add live updates, searching as you type, sliders, and drag and drop.
import { explore } from "./explore.js";
import { followEconomy, keepOrder, suggest } from "./forms.js";
import { keepLive, prepare } from "./live.js";
import { pick } from "./picker.js";
import { showReadouts } from "./readouts.js";
import { acceptDrops } from "./upload.js";

const each = (selector, enhance) => document.querySelectorAll(selector).forEach(enhance);

prepare(document);
keepLive();
showReadouts();
each("form[data-upload-megabytes]", acceptDrops);
each("form[data-in-force]", followEconomy);
each("select[data-fills]", suggest);
each(".checks", keepOrder);
each(".picker", pick);
each("#explore", explore);
each("[data-confirm]", (button) => (button.onclick = () => confirm(button.dataset.confirm)));
