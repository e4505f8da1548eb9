// Runs in the page: draws with the three.js package, on either renderer.

import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { WebGPURenderer } from "three/webgpu";
import * as webgl from "../../integrations/three/src/index.js";
import * as webgpu from "../../integrations/three/src/webgpu.js";

/**
 * @typedef {object} Job
 * @property {number} size
 * @property {number} time
 * @property {Record<string, number[]>} materials Each file's bytes, by name.
 * @property {number[]} model A GLB.
 */

/**
 * @param {string} api
 * @param {Job} job
 * @returns {Promise<Record<string, string>>} Pictures, as data URLs.
 */
export async function draw(api, { size, time, materials, model }) {
  const isGl = api === "webgl";
  const renderer = isGl ? new THREE.WebGLRenderer() : await new WebGPURenderer().init();
  const { loadAnisoNoise, applyAnisoNoise } = isGl ? webgl : webgpu;
  /** @type {Record<string, string>} */
  const pictures = {};
  /** @type {(name: string, scene: THREE.Scene, camera: THREE.Camera) => Promise<void>} */
  const save = async (name, scene, camera) => {
    // A node's uniforms are updated once in each frame of the browser's.
    await new Promise(requestAnimationFrame);
    renderer.render(scene, camera);
    pictures[name] = renderer.domElement.toDataURL();
  };

  // The unit square with y down, as `anisonoise image` has it. A bone carries it aside, and the
  // camera follows, so the picture is right only if the noise sticks to the skin.
  const square = new THREE.PlaneGeometry().translate(0.5, 0.5, 0);
  square.setAttribute("skinIndex", new THREE.Uint16BufferAttribute(new Uint16Array(16), 4));
  square.setAttribute("skinWeight", new THREE.Float32BufferAttribute([1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0], 4));
  const noise = await loadAnisoNoise("grey");
  const parameters = { side: THREE.DoubleSide };
  const material = isGl ? new webgl.AnisoNoiseMaterial(noise, parameters) : new webgpu.AnisoNoiseNodeMaterial(noise, parameters);
  const [mesh, bone] = [new THREE.SkinnedMesh(square, material), new THREE.Bone()];
  mesh.add(bone).bind(new THREE.Skeleton([bone]));
  bone.position.x = 3;
  const [flat, above] = [new THREE.Scene().add(mesh), new THREE.OrthographicCamera(3, 4, 0, 1, -1, 1)];
  renderer.setSize(size, size);
  for (const [name, bytes] of Object.entries(materials)) {
    const { description } = await loadAnisoNoise(new Blob([new Uint8Array(bytes)]));
    // Its numbers arrive after its shader has been compiled for others.
    noise.reset(description).set({ noise: { frequency: 99, seed: 5 }, color: { stops: [{ at: 0, color: "#f00" }] } });
    await save(name, flat, above);
    const { version } = material;
    noise.reset(description).time = time;
    if (material.version !== version) throw new Error(`new numbers made ${name} compile again`);
    await save(name, flat, above);
  }

  const { scene: statue } = await new GLTFLoader().parseAsync(new Uint8Array(model).buffer, "");
  applyAnisoNoise(statue, await loadAnisoNoise("rock"));
  const sun = new THREE.DirectionalLight(0xffffff, 3);
  sun.position.set(-2, 3, 2);
  const camera = new THREE.PerspectiveCamera(35);
  camera.position.z = 3.4;
  renderer.setSize(256, 256);
  await save("lit", new THREE.Scene().add(statue, sun, new THREE.HemisphereLight(0xffffff, 0x443322, 1)), camera);
  return pictures;
}

/**
 * @param {string} text
 * @returns {Promise<string>} Why it is refused.
 */
export function refusal(text) {
  return webgl.loadAnisoNoise(new Blob([text])).then(() => "", (error) => error.message);
}
