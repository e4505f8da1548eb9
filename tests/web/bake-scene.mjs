// Draws a GLB with three.js, which knows nothing of how it was made. Runs in the page.

import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";

/**
 * @typedef {object} View
 * @property {string} glb
 * @property {string} png
 * @property {"unlit" | "lit" | "normals"} show Normals are in the camera's axes, from 0 to 1.
 * @property {number} size
 * @property {[number, number, number]} eye
 * @property {[number, number, number]} target
 * @property {number} fov
 * @property {number} [time] The moment to show of the first animation, in seconds.
 */

/** That of `anisonoise render`. */
const BACKGROUND = new THREE.Color(0.018, 0.021, 0.027);

/**
 * @param {THREE.MeshStandardMaterial} baked
 * @param {View["show"]} show
 * @returns {THREE.Material}
 */
function materialFor(baked, show) {
  const { map, normalMap, normalScale, side, transparent } = baked;
  // glTF leaves this to the engine. Without it, trilinear lookups blur stretched UVs.
  for (const texture of [map, normalMap]) {
    if (texture?.minFilter === THREE.LinearMipmapLinearFilter) texture.anisotropy = 16;
  }
  if (show === "unlit") return new THREE.MeshBasicMaterial({ map, side, transparent });
  if (show === "normals") return new THREE.MeshNormalMaterial({ normalMap, normalScale, side });
  return baked;
}

/**
 * @param {View} view
 * @param {string} base64 The GLB.
 * @returns {Promise<string>} A PNG, in base 64.
 */
export async function draw(view, base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const gltf = await new GLTFLoader().parseAsync(bytes.buffer, "");
  gltf.scene.traverse((node) => {
    if (node instanceof THREE.Mesh) node.material = materialFor(node.material, view.show);
  });
  if (view.time !== undefined) {
    const [clip] = gltf.animations;
    if (!clip) throw new Error(`${view.glb} has no animation`);
    const mixer = new THREE.AnimationMixer(gltf.scene);
    mixer.clipAction(clip).play();
    mixer.setTime(view.time);
  }

  const distance = new THREE.Vector3(...view.eye).distanceTo(new THREE.Vector3(...view.target));
  const camera = new THREE.PerspectiveCamera(view.fov, 1, 0.02 * distance, 30 * distance);
  camera.position.set(...view.eye);
  camera.lookAt(...view.target);
  const key = new THREE.DirectionalLight(0xffffff, Math.PI);
  key.position.set(-0.48, 0.64, 0.6).applyQuaternion(camera.quaternion);
  const scene = new THREE.Scene().add(gltf.scene, key, new THREE.HemisphereLight(0xffffff, 0x888888));
  scene.background = BACKGROUND;

  const renderer = new THREE.WebGLRenderer();
  renderer.setSize(view.size, view.size);
  renderer.render(scene, camera);
  const url = renderer.domElement.toDataURL("image/png");
  renderer.dispose();
  renderer.forceContextLoss();
  return url.slice(url.indexOf(",") + 1);
}
