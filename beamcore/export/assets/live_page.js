// The live page: sliders over the frames that are stored in it.
import { Panel } from "./slider.js";
import { addSlot, learnSpecs, letGo, showFrame } from "./stage.js";

async function unpacked(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
}

const { sliders, pair, frames, held, specs } = await unpacked(
  document.getElementById("frames").textContent,
);
const home = sliders.map((slider) => slider.index);
let stops = [...home];

const numberOf = (slider) => sliders.findIndex((each) => each.path === slider.data.path);
const withStop = (number, index) => stops.with(number, index).join();
const dataAt = (number, note) => {
  const index = stops[number];
  return { ...sliders[number], index, text: sliders[number].texts[index], note };
};

// There are no frames for other combinations, so the other sliders go back to where they began.
function makeRoomFor(number) {
  const stays = (other) => other === number || (pair.includes(number) && pair.includes(other));
  stops.forEach((stop, other) => {
    if (stays(other) || stop === home[other]) return;
    stops[other] = home[other];
    const note = `Back at its start: this page cannot combine it with ${sliders[number].label}.`;
    panel.sliders.get(sliders[other].path).set(dataAt(other, note));
  });
}

function settle(slider, note) {
  slider.set(dataAt(numberOf(slider), note));
  letGo();
  showFrame(frames[stops.join()]);
}

const panel = new Panel(document.getElementById("sliders"), {
  framesFor: (slider) => ({
    aim() {},
    async domains() {
      await showFrame(frames[stops.join()]);
      return held[numberOf(slider)][stops.with(numberOf(slider), home[numberOf(slider)]).join()];
    },
    nearest: (index) => ({ index, items: frames[withStop(numberOf(slider), index)] }),
  }),
  began: (slider) => makeRoomFor(numberOf(slider)),
  ended(slider, index) {
    stops = stops.with(numberOf(slider), index ?? stops[numberOf(slider)]);
    settle(slider);
  },
  typed(slider, text) {
    const index = slider.data.texts.findIndex(
      (stop) => text.trim() && Number(stop) === Number(text),
    );
    if (index < 0)
      return settle(slider, `This page has no frame for “${text}”. Use the slider's stops.`);
    makeRoomFor(numberOf(slider));
    return this.ended(slider, index);
  },
});

learnSpecs(specs);
panel.set(sliders);
for (const item of frames[home.join()].filter((each) => !each.texts)) {
  addSlot(document.querySelector(item.title ? ".pictures" : ".summary"), item);
}
const combined = pair.map((number) => sliders[number].label).join(" and ");
document.getElementById("limits").textContent =
  "Every position was solved beforehand, so each slider moves in steps. " +
  (combined
    ? `${combined} can be combined. Any other slider moves alone.`
    : "One moves at a time.");
showFrame(frames[home.join()]);
