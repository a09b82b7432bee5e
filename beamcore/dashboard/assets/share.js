// Copying has to happen in the click itself, so it cannot wait for the server.
function build(parent) {
  const root = parent.appendChild(document.createElement("div"));
  root.className = "share";
  root.innerHTML = `<button type="button">Share</button>
    <div class="box" role="dialog" aria-label="Share this study" hidden>
      <strong role="status"></strong><input readonly aria-label="Link"><div class="notes"></div>
    </div>`;
  return root;
}

async function copy(input) {
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    // Browsers withhold the clipboard from plain http on a local network.
    return document.execCommand("copy");
  }
}

export default function ({ data, parentElement }) {
  // Replacing, where Streamlit would push, keeps one visit to one history entry.
  if (!new URLSearchParams(location.search).has("s") && location.pathname.endsWith(data.kind)) {
    history.replaceState({}, "", `?s=${data.token}`);
  }
  const root = parentElement.querySelector(".share") ?? build(parentElement);
  const [button, box, status, input, notes] = ["button", ".box", "strong", "input", ".notes"].map(
    (selector) => root.querySelector(selector),
  );
  if (input.value !== (data.link ?? "")) box.hidden = true;
  input.value = data.link ?? "";
  input.hidden = !data.link;
  notes.replaceChildren(
    ...data.notes.map((note) => Object.assign(document.createElement("p"), { textContent: note })),
  );
  button.onclick = async () => {
    box.hidden = false;
    box.style.translate = "0";
    box.style.translate = `${Math.max(0, 8 - box.getBoundingClientRect().left)}px`;
    if (!data.link) status.textContent = "No link";
    else status.textContent = (await copy(input)) ? "Link copied" : "Copy this link";
  };
  root.onkeydown = (event) => {
    if (event.key === "Escape") box.hidden = true;
  };
  root.dismiss ??= (event) => {
    if (!event.composedPath().includes(root)) box.hidden = true;
  };
  document.addEventListener("pointerdown", root.dismiss);
  return () => document.removeEventListener("pointerdown", root.dismiss);
}
