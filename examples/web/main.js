// A playground. `?still` draws a frame only when something changes.

import { AnisoNoise, AnisoNoiseMaterial, PRESETS, applyAnisoNoise, loadAnisoNoise } from "anisonoise-three";
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

/** @type {[table: string, key: string, low: number, high: number, step: number][]} */
const SLIDERS = [
  ["noise", "frequency", 0.25, 24, 0.05],
  ["noise", "octaves", 1, 9, 1],
  ["noise", "persistence", 0, 1, 0.01],
  ["noise", "warp", 0, 0.5, 0.01],
  ["noise", "probes", 1, 16, 1],
  ["noise", "seed", 0, 99, 1],
  ["finish", "bump", -0.3, 0.3, 0.005],
  ["finish", "roughness", 0, 1, 0.01],
];

/** @type {(selector: string) => any} */
const find = (selector) => document.querySelector(selector);
const isStill = new URLSearchParams(location.search).has("still");

const filtered = await loadAnisoNoise("rock");
const unfiltered = new AnisoNoise(filtered.tiles);
const renderer = new THREE.WebGLRenderer({ canvas: find("canvas") });
const camera = new THREE.PerspectiveCamera(40, 1, 0.05, 500);
camera.position.set(1.2, 0.3, 3.2);

/** Each side of the wipe has its own scene, with the same things in it. */
const sides = [filtered, unfiltered].map((noise) => {
  const ground = new THREE.Mesh(new THREE.CircleGeometry(200).rotateX(-Math.PI / 2), new AnisoNoiseMaterial(noise));
  ground.position.y = -1;
  const sun = new THREE.DirectionalLight(0xfff4e0, 2.6);
  sun.position.set(-2, 3, 2);
  const stand = new THREE.Group();
  const scene = new THREE.Scene().add(ground, sun, stand, new THREE.HemisphereLight(0xb0c4e8, 0x40362c, 1.2));
  scene.background = new THREE.Color(0x8fa9cf);
  return { noise, scene, stand };
});

/** @param {() => Promise<THREE.Object3D> | THREE.Object3D} makeModel */
async function show(makeModel) {
  for (const { noise, stand } of sides) {
    const model = await makeModel();
    applyAnisoNoise(model, noise);
    const { center, radius } = new THREE.Box3().setFromObject(model).getBoundingSphere(new THREE.Sphere());
    stand.traverse((part) => part instanceof THREE.Mesh && part.material.dispose());
    stand.clear().add(model).scale.setScalar(1.4 / radius);
    stand.position.copy(center).multiplyScalar(-1.4 / radius);
  }
}

function draw(milliseconds = 0) {
  const { clientWidth: width, clientHeight: height } = renderer.domElement;
  renderer.setDrawingBufferSize(width, height, devicePixelRatio);
  camera.aspect = width / height;
  camera.updateProjectionMatrix();
  const split = Math.round(width * find("#wipe").valueAsNumber);
  find("#line").style.left = `${split}px`;
  renderer.setScissorTest(true);
  for (const [index, { noise, scene }] of sides.entries()) {
    noise.time = milliseconds / 1000;
    renderer.setScissor(index * split, 0, index ? width - split : split, height);
    renderer.render(scene, camera);
  }
}

/**
 * Makes an edit, or says why not, and brings the page up to date.
 * @param {() => unknown} change
 */
async function edit(change) {
  try {
    await change();
    find("#problem").textContent = "";
  } catch (error) {
    find("#problem").textContent = error instanceof Error ? error.message : String(error);
  }
  const { description } = filtered;
  unfiltered.reset({ ...description, noise: { ...description.noise, filter: "none" } });
  for (const [table, key] of SLIDERS) {
    find(`#${key}`).value = find(`#${key}-value`).value = String(description[table][key]);
  }
  if (isStill) draw();
}

for (const [table, key, min, max, step] of SLIDERS) {
  const slider = Object.assign(document.createElement("input"), { id: key, type: "range", min, max, step });
  slider.oninput = () => edit(() => filtered.set({ [table]: { [key]: slider.valueAsNumber } }));
  const label = find("#sliders").appendChild(document.createElement("label"));
  label.append(key[0].toUpperCase() + key.slice(1), Object.assign(document.createElement("output"), { id: `${key}-value` }), slider);
}
find("#preset").append(...PRESETS.map((name) => new Option(name, name, false, name === "rock")));
find("#preset").onchange = () => edit(() => filtered.reset(find("#preset").value));
find("#wipe").oninput = () => edit(() => {});
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  for (const file of event.dataTransfer?.files ?? []) {
    if (file.name.toLowerCase().endsWith(".toml")) edit(async () => filtered.reset((await loadAnisoNoise(file)).description));
    else edit(() => show(async () => (await new GLTFLoader().parseAsync(await file.arrayBuffer(), "")).scene));
  }
};

new OrbitControls(camera, renderer.domElement).addEventListener("change", () => isStill && draw());
await edit(() => show(() => new THREE.Mesh(new THREE.TorusKnotGeometry(1, 0.36, 256, 48))));
if (!isStill) renderer.setAnimationLoop(draw);
document.body.classList.add("drawn");
