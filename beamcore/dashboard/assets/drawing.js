// Shows an SVG that the server drew. Every text in it is already escaped.
export default function ({ data, parentElement, setTriggerValue }) {
  const frame =
    parentElement.querySelector(".drawing") ??
    parentElement.appendChild(document.createElement("div"));
  frame.className = "drawing";
  frame.classList.toggle("clickable", data.clickable);
  frame.classList.toggle("thumbnail", data.thumbnail);
  if (frame.shown !== data.svg) {
    frame.innerHTML = frame.shown = data.svg;
    const svg = frame.firstElementChild;
    frame.style.setProperty("--drawn", svg.getAttribute("width"));
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) svg.pauseAnimations();
  }
  frame.onclick = (event) => {
    const row = event.target.closest("[data-row]")?.dataset.row;
    if (data.clickable && row !== undefined) setTriggerValue("row", Number(row));
  };
}
