// One Vega-Lite chart. It is compiled once for each spec and size; a frame only sends it numbers.
const DATASET = "table";
const MOST_COMPILED = 6;

function config(style) {
  const [font, ink] = [style.fontFamily, style.color];
  const text = { labelColor: ink, titleColor: ink, labelFontSize: 12, titleFontSize: 12.5 };
  const lines = { gridColor: "#8884", domain: false, ticks: false, labelPadding: 5 };
  return {
    font,
    background: "transparent",
    view: { stroke: null },
    axis: { ...text, ...lines, titleFontWeight: 400, labelOpacity: 0.8, titleOpacity: 0.85 },
    legend: { ...text, padding: 0 },
  };
}

function rowsOf(columns) {
  const names = Object.keys(columns);
  return columns[names[0]].map((_, index) => {
    const row = {};
    for (const name of names) row[name] = columns[name][index];
    return row;
  });
}

function isSame(columns, others) {
  return Object.entries(columns).every(
    ([name, values]) =>
      values.length === others[name].length &&
      values.every((value, row) => value === others[name][row]),
  );
}

function isOutside(domains, held) {
  return Object.entries(domains).some(([name, domain]) => {
    const [low, high] = held[name] ?? domain;
    const slack = 0.02 * (high - low);
    return domain[0] < low - slack || domain[1] > high + slack;
  });
}

function embed(box, item, spec, params, style, [width, height]) {
  const sized = JSON.parse(JSON.stringify(spec).replaceAll("currentColor", style.color));
  if (sized.vconcat) for (const panel of sized.vconcat) panel.width = width - 70;
  else Object.assign(sized, { width, height, autosize: { type: "fit", contains: "padding" } });
  const values = Object.entries(params).map(([name, value]) => ({ name, value }));
  const room = { name: "room", value: width };
  Object.assign(sized, {
    params: [...values, room, ...(sized.params ?? [])],
    data: { name: DATASET },
    datasets: { [DATASET]: rowsOf(item.columns) },
    padding: { left: 2, right: 8, top: 2, bottom: 2 },
  });
  const options = { actions: false, renderer: "canvas", logLevel: 1, config: config(style) };
  return vegaEmbed(box, sized, options);
}

// The same size on any screen, and in the shape of a slide.
export async function chartSvg(item, spec, style) {
  await globalThis.vegaLoaded;
  const params = { ...item.params, ...item.domains, is_held: false, is_off_scale: false };
  const size = [720, Math.max(360, Number(spec.height) || 0)];
  const result = await embed(document.createElement("div"), item, spec, params, style, size);
  return result.view.toSVG().finally(() => result.finalize());
}

export class Chart {
  #compiled = new Map();
  #shown = null;
  #wanted = null;
  #drawing = null;

  constructor(element, onPick) {
    this.element = element;
    this.onPick = onPick;
  }

  // Only the latest request is drawn, so that a slow chart never builds a queue.
  draw(item, spec, held) {
    this.#wanted = { item, spec, held };
    this.#drawing ??= this.#catchUp().finally(() => {
      this.#drawing = null;
    });
    return this.#drawing;
  }

  async #catchUp() {
    await globalThis.vegaLoaded;
    while (this.#wanted) {
      const { item, spec, held } = this.#wanted;
      this.#wanted = null;
      if (!this.element.clientWidth) return;
      const isOffScale = Boolean(held) && isOutside(item.domains, held);
      const state = { is_held: Boolean(held), is_off_scale: isOffScale };
      const params = { ...item.params, ...item.domains, ...held, ...state };
      await this.#show(await this.#viewFor(item, spec, params), item, params);
      this.element.classList.toggle("off-scale", isOffScale);
    }
  }

  async #viewFor(item, spec, params) {
    const style = getComputedStyle(this.element);
    const { clientWidth: width, clientHeight: height } = this.element;
    const key = [item.spec, style.color, width, spec.vconcat ? 0 : height].join();
    if (!this.#compiled.has(key)) {
      const box = document.createElement("div");
      const result = await embed(box, item, spec, params, style, [width, height]);
      result.view.addEventListener("click", (_, mark) => this.onPick(mark?.datum?.row));
      this.#compiled.set(key, { box, result, columns: item.columns, params });
      this.#trim(MOST_COMPILED);
    }
    return this.#compiled.get(key);
  }

  async #show(compiled, item, params) {
    const { view } = compiled.result;
    for (const [name, value] of Object.entries(params)) {
      if (String(value) === String(compiled.params[name])) continue;
      view.signal(name, value);
      // Labels and the legend may need more room. Held axes never come here.
      if (name in item.domains || ["names", "key_widths"].includes(name)) view.resize();
    }
    if (!isSame(compiled.columns, item.columns)) view.data(DATASET, rowsOf(item.columns));
    Object.assign(compiled, { columns: item.columns, params });
    await view.runAsync();
    if (this.#shown !== compiled) {
      this.#shown?.box.remove();
      this.element.append(compiled.box);
      this.#shown = compiled;
    }
  }

  // A picture of the plot as it stands, without its legend and labels.
  snapshot() {
    const source = this.#shown?.box.querySelector("canvas");
    if (!source) return null;
    const { view } = this.#shown.result;
    const copy = Object.assign(document.createElement("canvas"), {
      width: source.width,
      height: source.height,
    });
    copy.getContext("2d").drawImage(source, 0, 0);
    const [left, top] = view.origin();
    copy.style.cssText = `${source.style.cssText}; clip-path: inset(${top - 2}px 0 0 ${left}px)`;
    return copy;
  }

  #trim(most) {
    for (const [key, compiled] of this.#compiled) {
      if (this.#compiled.size <= most) break;
      if (most && compiled === this.#shown) continue;
      compiled.result.finalize();
      this.#compiled.delete(key);
    }
  }

  dispose() {
    this.#wanted = null;
    this.#trim(0);
  }
}
