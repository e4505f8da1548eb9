// The report's wipe sliders, magnified crops plot legends and choices of cost.

/** A crop's width and height, in the picture's pixels. */
const CROP = [39, 26];
/** Pictures are enlarged a whole number of times, to fit this. */
const STAGE = [1024, 512];

/**
 * @template {Element} T
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T[]}
 */
function all(parent, selector, type) {
  const found = [...parent.querySelectorAll(selector)];
  return found.flatMap((element) => (element instanceof type ? [element] : []));
}

/**
 * Lets each side of the wipe show any method, its reference or its error map.
 *
 * @param {HTMLElement} viewer
 * @param {HTMLImageElement[]} pictures
 */
function setUpWipe(viewer, pictures) {
  const references = all(viewer, ".references img", HTMLImageElement);
  const errors = all(viewer, ".errors img", HTMLImageElement);
  const choices = pictures.flatMap((picture, index) => [
    { label: picture.alt, image: picture },
    { label: `${picture.alt}: reference`, image: references[Number(picture.dataset.reference)] },
    { label: `${picture.alt}: error`, image: errors[index] },
  ]);
  const sides = all(viewer, ".wipe img", HTMLImageElement);
  all(viewer, "select", HTMLSelectElement).forEach((select, side) => {
    select.append(...choices.map(({ label }) => new Option(label)));
    select.selectedIndex = side;
    const show = () => (sides[side].src = choices[select.selectedIndex].image.src);
    select.addEventListener("change", show);
    show();
  });

  const [slider] = all(viewer, ".slider", HTMLInputElement);
  const wipe = () => viewer.style.setProperty("--wipe", `${slider.value}%`);
  slider.addEventListener("input", wipe);
  wipe();
}

/**
 * Shows one region of every picture, enlarged.
 *
 * @param {HTMLElement} viewer
 * @param {HTMLImageElement[]} pictures
 */
function setUpCrops(viewer, pictures) {
  const [wipe, loupe, row] = all(viewer, ".wipe, .loupe, .crops", HTMLElement);
  const size = [pictures[0].naturalWidth, pictures[0].naturalHeight];
  const zoom = Math.max(Math.floor(Math.min(STAGE[0] / size[0], STAGE[1] / size[1])), 1);
  viewer.style.setProperty("--width", `${zoom * size[0]}px`);

  const canvases = pictures.map((picture) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: CROP[0], height: CROP[1] });
    const caption = Object.assign(document.createElement("figcaption"), { textContent: picture.alt });
    row.appendChild(document.createElement("figure")).append(canvas, caption);
    return canvas;
  });

  /** @param {number[]} centre As shares of the picture's width and height. */
  function move(centre) {
    const corner = centre.map((share, axis) => {
      const start = Math.round(share * size[axis] - CROP[axis] / 2);
      return Math.max(Math.min(start, size[axis] - CROP[axis]), 0);
    });
    canvases.forEach((canvas, index) => {
      canvas.getContext("2d")?.drawImage(pictures[index], -corner[0], -corner[1]);
    });
    const [left, top, width, height] = [...corner, ...CROP].map(
      (pixels, index) => `${(100 * pixels) / size[index % 2]}%`,
    );
    Object.assign(loupe.style, { left, top, width, height });
  }
  wipe.addEventListener("click", ({ clientX, clientY }) => {
    const { left, top, width, height } = wipe.getBoundingClientRect();
    move([(clientX - left) / width, (clientY - top) / height]);
  });
  move([0.35, 0.3]);
}

for (const plot of all(document, ".plot", HTMLElement)) {
  const lines = plot.querySelectorAll("polyline");
  all(plot, "input", HTMLInputElement).forEach((box, index) => {
    box.addEventListener("change", () => lines[index].classList.toggle("off", !box.checked));
  });
}

for (const tradeoff of all(document, ".tradeoff", HTMLElement)) {
  const [select] = all(tradeoff, "select", HTMLSelectElement);
  select.addEventListener("change", () => {
    all(tradeoff, "div", HTMLElement).forEach((plot, index) => {
      plot.hidden = index !== select.selectedIndex;
    });
  });
}

window.addEventListener("load", () => {
  for (const viewer of all(document, ".viewer", HTMLElement)) {
    const pictures = all(viewer, ".pictures img", HTMLImageElement);
    setUpWipe(viewer, pictures);
    setUpCrops(viewer, pictures);
  }
});
